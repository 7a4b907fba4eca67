import { appRoutes } from './apps/routes.ts'
import { oidc } from './auth/oidc.ts'
import { authRoutes } from './auth/routes.ts'
import { bridge } from './bridge/capability.ts'
import type { CreateCapability } from './capability.ts'
import { connect } from './connect/capability.ts'
import { deploy } from './deploy/capability.ts'
import { embed } from './embedders/capability.ts'
import { events } from './events/capability.ts'
import { inboxRoutes } from './inbox/routes.ts'
import { installationRoutes } from './installations/routes.ts'
import { liveRoutes } from './live/routes.ts'
import { oauth } from './oauth/capability.ts'
import { packages } from './packages/capability.ts'
import { pageApiRoutes } from './pages/api-routes.ts'
import { preview } from './preview/capability.ts'
import { publisherRoutes } from './publisher/routes.ts'
import { repoAdminRoutes } from './repos/admin-routes.ts'
import { gitRoutes } from './repos/git-routes.ts'
import { rawRoutes } from './repos/raw-routes.ts'
import { repoReadRoutes } from './repos/read-routes.ts'

export const CAPABILITIES: CreateCapability[] = [
  // First, because nothing else may answer at a package's hostname.
  packages,
  (services) => ({ api: authRoutes(services) }),
  oidc,
  (services) => ({ api: appRoutes(services) }),
  (services) => ({ api: installationRoutes(services) }),
  (services) => ({ api: pageApiRoutes(services) }),
  (services) => ({ api: repoReadRoutes(services), site: rawRoutes(services) }),
  (services) => ({ api: repoAdminRoutes(services), site: gitRoutes(services) }),
  (services) => ({ api: liveRoutes(services) }),
  (services) => ({ api: inboxRoutes(services) }),
  (services) => ({ api: publisherRoutes(services) }),
  bridge,
  preview,
  embed,
  deploy,
  // Ahead of OAuth, whose token endpoint it adds a grant to.
  connect,
  oauth,
  // Last, because it shapes every delivery that no other capability speaks for.
  events,
]
