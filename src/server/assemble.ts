import { DEFAULT_RATE_LIMITS } from '../model/limits.ts'
import type { Product } from '../model/product.ts'
import { indexMissingApps } from './apps/catalog/search-index.ts'
import type { GiteaLink } from './compat/gitea/link.ts'
import { connectGitea, GITEA_OPERATOR } from './compat/gitea/plugin.ts'
import { joinHooks } from './core/hooks.ts'
import type { Plugin } from './core/plugin.ts'
import type { Settings } from './core/settings.ts'
import type { GitSettings } from './forge/git/deps.ts'
import { createGitForge } from './forge/git/git-forge.ts'
import type { RepoFolder } from './forge/git/repo-finder.ts'
import { createKeyring } from './lib/keyring.ts'
import type { AllowedNetworks, Resolver } from './lib/outbound/address-guard.ts'
import { createOutbound } from './lib/outbound/client.ts'
import { defaultAppsDomain } from './packages/urls/origins.ts'
import { createPlugins, gitPlugins, type ServerDeps } from './plugins.ts'
import { keyFileIn, packagesFolderIn, reposFolderIn } from './store/data-folder/layout.ts'
import type { Database } from './store/database.ts'

/** The settings that `assembleServer` works out for itself. */
type DerivedSetting = 'origin' | 'localOrigin' | 'reposFolder' | 'packages' | 'products'

export interface ServerOptions extends Partial<Omit<GitSettings, DerivedSetting>> {
  dataDir: string
  operator: string
  /** Packages are served on subdomains of this. For a host on `localhost`, the default is that. */
  appsDomain?: string
  registries?: string[]
  /** A function gets this host's origin, whose port may not be known before it listens. */
  products?: Product[] | ((origin: string) => Product[])
  /** Folders of repositories besides the one in `dataDir`. */
  repoFolders?: RepoFolder[]
  allowedNetworks?: AllowedNetworks
  resolve?: Resolver
  /** Keys for apps' secrets, which come before those in the data folder. */
  secretKeys?: string[]
  /** Makes this Gitea the forge and the way to sign in, and its site admins the operators. */
  gitea?: GiteaLink
}

/** Builds what the plugins depend on, and then the plugins. It starts none of them. */
export async function assembleServer(
  database: Database,
  options: ServerOptions,
  { origin, localOrigin }: Pick<Settings, 'origin' | 'localOrigin'>,
): Promise<{ deps: ServerDeps; plugins: Plugin[] }> {
  const { store } = database
  const { dataDir, gitea, repoFolders = [], embedOrigins = [], products: given = [] } = options
  const operator = gitea ? GITEA_OPERATOR : options.operator
  const products = typeof given === 'function' ? given(origin) : given
  await indexMissingApps(store)
  const reposFolder = reposFolderIn(dataDir)
  const shared: Omit<ServerDeps, 'forge'> = {
    settings: {
      origin,
      localOrigin,
      operator,
      demoAccounts: options.demoAccounts ?? [],
      signIn: gitea ? { kind: 'gitea' } : options.signIn,
      trustedProxies: options.trustedProxies ?? [],
      rateLimits: options.rateLimits ?? DEFAULT_RATE_LIMITS,
      reposFolder,
      managedRepos: options.managedRepos ?? [],
      previewFolders: options.previewFolders ?? [],
      embedOrigins: [
        ...embedOrigins,
        ...products.flatMap(({ origins }) => origins),
        ...(gitea ? [new URL(gitea.url).origin] : []),
      ],
      products,
      development: options.development,
      packages: {
        folder: packagesFolderIn(dataDir),
        domain: options.appsDomain ?? defaultAppsDomain(origin),
        registries: options.registries ?? [],
      },
    },
    store,
    outbound: createOutbound(options.allowedNetworks ?? 'public', options.resolve),
    keyring: createKeyring(keyFileIn(dataDir), options.secretKeys),
    changes: await database.listen(),
    hooks: joinHooks(() => plugins),
  }
  const { deps, ofForge } = gitea ? withGitea(shared, gitea) : withGit(shared, repoFolders)
  const plugins = createPlugins(deps, ofForge)
  return { deps, plugins }
}

function withGit(shared: Omit<ServerDeps, 'forge'>, repoFolders: RepoFolder[]) {
  const { reposFolder, operator } = shared.settings
  const forge = createGitForge(shared.store, [{ folder: reposFolder }, ...repoFolders], operator)
  const deps = { ...shared, forge }
  return { deps, ofForge: gitPlugins(deps) }
}

function withGitea(shared: Omit<ServerDeps, 'forge'>, link: GiteaLink) {
  const { forge, plugin } = connectGitea(shared.store, link)
  const deps = { ...shared, forge }
  return { deps, ofForge: [plugin(deps)] }
}
