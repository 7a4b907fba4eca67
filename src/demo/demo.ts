import { join } from 'node:path'
import type { Product } from '../model/product.ts'
import { markManaged } from '../server/forge/git/markers.ts'
import { seedRepos } from '../server/forge/samples/repos.ts'
import { namesIn } from '../server/lib/files.ts'
import { type Registry, type RegistryOptions, startRegistry } from '../server/start.ts'
import { exampleServers } from './example-servers.ts'
import { exampleSites, registerExamples } from './examples.ts'
import { helpdeskSite, withHelpdesk } from './helpdesk.ts'
import { loopbackOnly } from './loopback-only.ts'
import { installPackagedExamples } from './packaged-examples.ts'

const OPERATOR = 'maintainer'
const ACCOUNTS = [OPERATOR, 'contributor']

type DemoOptions = Omit<RegistryOptions, 'operator' | 'products'> & { products?: Product[] }

/** A registry with two passwordless accounts, sample repositories, a helpdesk, and example apps. */
export function startDemo(options: DemoOptions): Promise<Registry> {
  return startEmptyDemo({
    ...options,
    async prepare(deps) {
      const operator = { ...(await deps.forge.ensureUser(OPERATOR)), isOperator: true }
      await installPackagedExamples(deps, operator)
      await registerExamples(deps, operator)
      await options.prepare?.(deps)
    },
  })
}

/** The demo before it has any apps. */
export function startEmptyDemo(options: DemoOptions): Promise<Registry> {
  return startRegistry({
    ...options,
    operator: OPERATOR,
    demoAccounts: ACCOUNTS,
    products: (origin) => withHelpdesk(options.products ?? [], origin),
    allowedNetworks: options.allowedNetworks ?? 'loopback',
    intercepts: [
      loopbackOnly,
      exampleServers(options.dataDir),
      exampleSites,
      helpdeskSite(options.dataDir),
      ...(options.intercepts ?? []),
    ],
    async prepare(deps) {
      // The examples are served by this very process, which no proxy could reach.
      deps.outbound.skipProxyFor(`localhost:${new URL(deps.settings.origin).port}`)
      const folder = join(options.dataDir, 'repos')
      await seedRepos(folder)
      await openToPushes(folder)
      await options.prepare?.(deps)
    },
  })
}

async function openToPushes(folder: string): Promise<void> {
  for (const owner of ACCOUNTS) {
    for (const name of await namesIn(join(folder, owner))) {
      if (name.endsWith('.git')) await markManaged(join(folder, owner, name))
    }
  }
}
