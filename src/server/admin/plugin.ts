import type { Deps } from '../core/deps.ts'
import { requireOperator } from '../core/identify.ts'
import type { Plugin } from '../core/plugin.ts'
import { createRouter } from '../core/router.ts'
import { appRoutes } from './app-routes.ts'
import { auditRoutes } from './audit-routes.ts'
import { bundledRoutes } from './bundled-routes.ts'
import { healthRoutes } from './health-routes.ts'
import { linkRoutes } from './link-routes.ts'
import { peopleRoutes } from './people-routes.ts'
import { policyRoutes } from './policy-routes.ts'

/** The console's API. The guard comes before validation, so that others learn nothing from it. */
export function adminPlugin(deps: Deps): Plugin {
  const api = createRouter()
  api.use('/admin/*', (c, next) => {
    requireOperator(c.var.viewer)
    return next()
  })
  for (const routes of [
    peopleRoutes,
    linkRoutes,
    appRoutes,
    policyRoutes,
    bundledRoutes,
    auditRoutes,
    healthRoutes,
  ])
    api.route('/', routes(deps))
  return { api }
}
