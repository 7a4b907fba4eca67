import { appRoutes } from './apps/routes.ts'
import { oidcPlugin } from './auth/oidc.ts'
import { authRoutes } from './auth/routes.ts'
import { bridgePlugin } from './bridge/capability.ts'
import type { Capability } from './capability.ts'
import { connectPlugin } from './connect/capability.ts'
import { deployPlugin } from './deploy/capability.ts'
import { embedPlugin } from './embedders/capability.ts'
import { eventsPlugin } from './events/capability.ts'
import type { GitDeps } from './forge/deps.ts'
import { inboxRoutes } from './inbox/routes.ts'
import { installationRoutes } from './installations/routes.ts'
import { liveRoutes } from './live/routes.ts'
import { oauthPlugin } from './oauth/capability.ts'
import { packagesPlugin } from './packages/capability.ts'
import { pageApiRoutes } from './pages/api-routes.ts'
import { previewPlugin } from './preview/capability.ts'
import { publisherRoutes } from './publisher/routes.ts'
import { reposPlugin } from './repos/capability.ts'
import { openSamples } from './samples/forge.ts'

/** Every feature of the server. Routes are matched, and hooks are run, in this order. */
export const CAPABILITIES: ((services: GitDeps) => Capability)[] = [
  // First, because nothing else may answer at a package's hostname.
  packagesPlugin,
  (services) => ({ api: authRoutes(services) }),
  oidcPlugin,
  (services) => ({ api: appRoutes(services) }),
  (services) => ({ api: installationRoutes(services) }),
  (services) => ({ api: pageApiRoutes(services) }),
  reposPlugin,
  (services) => ({ api: liveRoutes(services) }),
  (services) => ({ api: inboxRoutes(services) }),
  (services) => ({ api: publisherRoutes(services) }),
  bridgePlugin,
  (services) => previewPlugin(services, openSamples),
  embedPlugin,
  deployPlugin,
  // Ahead of OAuth, because it adds a grant type to OAuth's token endpoint.
  connectPlugin,
  oauthPlugin,
  // Last, because it builds every delivery that no other plugin has built.
  eventsPlugin,
]
