import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import { indexMissingApps } from './apps/search-index.ts'
import { CAPABILITIES } from './capabilities.ts'
import type { Capability } from './capability.ts'
import { packagesFolderIn, reposFolderIn } from './data-folder/layout.ts'
import type { GitDeps, GitSettings } from './forge/deps.ts'
import { createGitForge } from './forge/git-forge.ts'
import type { Shelf } from './forge/shelves.ts'
import { joinHooks } from './hooks.ts'
import type { Reach, Resolver } from './outbound/address-guard.ts'
import { createOutbound } from './outbound/client.ts'
import { defaultAppsDomain } from './packages/origins.ts'
import type { Settings } from './settings.ts'
import type { Database } from './store/database.ts'

export interface ServiceOptions
  extends Partial<
    Pick<
      GitSettings,
      | 'demoAccounts'
      | 'signIn'
      | 'trustedProxies'
      | 'rateLimits'
      | 'managedRepos'
      | 'embedOrigins'
      | 'development'
    >
  > {
  dataDir: string
  operator: string
  /** Packaged apps are served under it. A host on `localhost` has that as its default. */
  appsDomain?: string
  registries?: string[]
  /** Further folders of repositories. */
  shelves?: Shelf[]
  reach?: Reach
  resolve?: Resolver
}

/** Builds what the plugins depend on, and then the plugins. It starts none of them. */
export async function createServices(
  database: Database,
  options: ServiceOptions,
  { origin, localOrigin }: Pick<Settings, 'origin' | 'localOrigin'>,
): Promise<{ services: GitDeps; plugins: Capability[] }> {
  const { store } = database
  const { dataDir, operator, shelves = [] } = options
  await indexMissingApps(store)
  const reposFolder = reposFolderIn(dataDir)
  const services: GitDeps = {
    settings: {
      origin,
      localOrigin,
      operator,
      demoAccounts: options.demoAccounts ?? [],
      signIn: options.signIn,
      trustedProxies: options.trustedProxies ?? [],
      rateLimits: options.rateLimits ?? DEFAULT_RATE_LIMITS,
      reposFolder,
      managedRepos: options.managedRepos ?? [],
      embedOrigins: options.embedOrigins ?? [],
      development: options.development,
      packages: {
        folder: packagesFolderIn(dataDir),
        domain: options.appsDomain ?? defaultAppsDomain(origin),
        registries: options.registries ?? [],
      },
    },
    store,

    forge: createGitForge(store, [{ folder: reposFolder }, ...shelves], operator),
    outbound: createOutbound(options.reach ?? 'public', options.resolve),
    changes: await database.listen(),
    hooks: joinHooks(() => plugins),
  }
  const plugins = CAPABILITIES.map((create) => create(services))
  return { services, plugins }
}
