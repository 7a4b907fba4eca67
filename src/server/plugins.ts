import { adminPlugin } from './admin/plugin.ts'
import { inboxRoutes } from './apps/inbox/routes.ts'
import { installationRoutes } from './apps/installations/routes.ts'
import { settingsRoutes } from './apps/installations/settings-routes.ts'
import { followProducts } from './apps/publishing/follow-products.ts'
import { publisherRoutes } from './apps/publishing/publisher-routes.ts'
import { appRoutes } from './apps/publishing/routes.ts'
import { userAppsPlugin } from './apps/publishing/user-apps.ts'
import { webhooksPlugin } from './apps/webhooks/plugin.ts'
import { embedPlugin } from './auth/embedders/plugin.ts'
import { oauthPlugin } from './auth/oauth/plugin.ts'
import { passwordsPlugin } from './auth/passwords/plugin.ts'
import { oidcPlugin } from './auth/sign-in/oidc-plugin.ts'
import { authRoutes } from './auth/sign-in/routes.ts'
import { connectPlugin } from './compat/bitbucket/plugin.ts'
import type { Deps } from './core/deps.ts'
import { recordStart } from './core/last-start.ts'
import type { Plugin } from './core/plugin.ts'
import { deployPlugin } from './forge/deploy/plugin.ts'
import type { GitDeps } from './forge/git/deps.ts'
import { repoAdminRoutes } from './forge/routes/admin-routes.ts'
import { reposPlugin } from './forge/routes/plugin.ts'
import { openSamples } from './forge/samples/forge.ts'
import { gitRoutes } from './forge/smart-http/routes.ts'
import { packagesPlugin } from './packages-plugin.ts'
import { bridgePlugin } from './pages/bridge/plugin.ts'
import { relayPlugin } from './pages/bridge/relay.ts'
import { liveRoutes } from './pages/live/routes.ts'
import { pageApiRoutes } from './pages/modules/routes.ts'
import { previewPlugin } from './pages/preview/plugin.ts'

export type ServerDeps = Deps & GitDeps<'settings'>

/** What the built-in forge adds: its settings, clones, pushes and deployments. */
export const gitPlugins = (deps: GitDeps): Plugin[] => [
  { api: repoAdminRoutes(deps), site: gitRoutes(deps) },
  deployPlugin(deps),
]

/** Every feature of the server. Routes are matched, and hooks are run, in this order. */
export const createPlugins = (deps: ServerDeps, ofForge: Plugin[]): Plugin[] => [
  // First, because nothing else may answer at a package's hostname.
  packagesPlugin(deps),
  { api: authRoutes(deps) },
  oidcPlugin(deps),
  passwordsPlugin(deps),
  adminPlugin(deps),
  { start: () => recordStart(deps) },
  { api: appRoutes(deps), start: () => followProducts(deps) },
  { api: installationRoutes(deps) },
  { api: settingsRoutes(deps) },
  { api: pageApiRoutes(deps) },
  reposPlugin(deps),
  { api: liveRoutes(deps) },
  { api: inboxRoutes(deps) },
  { api: publisherRoutes(deps) },
  bridgePlugin(deps),
  relayPlugin(deps),
  previewPlugin(deps, () => openSamples(deps.settings)),
  embedPlugin(deps),
  ...ofForge,
  userAppsPlugin(deps),
  // Ahead of OAuth, because it adds a grant type to OAuth's token endpoint.
  connectPlugin(deps),
  oauthPlugin(deps),
  // Last, because it builds every delivery that no other plugin has built.
  webhooksPlugin(deps),
]
