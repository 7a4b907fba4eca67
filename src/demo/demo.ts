import { join } from 'node:path'
import { type Registry, type RegistryOptions, startRegistry } from '../server/start.ts'
import { exampleSites, registerExamples } from './examples.ts'
import { loopbackOnly } from './loopback-only.ts'
import { seedRepos } from './repos.ts'

const OPERATOR = 'maintainer'

/** The registry with two open accounts, seeded repositories, and the examples on their own sites. */
export function startDemo(options: Omit<RegistryOptions, 'operator'>): Promise<Registry> {
  return startRegistry({
    ...options,
    operator: OPERATOR,
    demoAccounts: [OPERATOR, 'contributor'],
    reach: options.reach ?? 'loopback',
    intercepts: [loopbackOnly, exampleSites, ...(options.intercepts ?? [])],
    async prepare(services) {
      await seedRepos(join(options.dataDir, 'repos'))
      await registerExamples(services)
      await options.prepare?.(services)
    },
  })
}
