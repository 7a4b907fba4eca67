import type { MiddlewareHandler } from 'hono'
import { OrielError } from '../model/error.ts'
import { createApi } from './api.ts'
import type { Deps } from './core/deps.ts'
import { identify } from './core/identify.ts'
import type { Plugin } from './core/plugin.ts'
import { adviseRetry, problemResponse } from './core/problem.ts'
import { limitRate } from './core/rate-limit.ts'
import { createRouter } from './core/router.ts'
import { embedRoutes } from './pages/html/embed-routes.ts'
import { fileRoutes, pageRoutes } from './pages/html/routes.ts'
import type { WebBuild } from './pages/html/web-build.ts'

/** Builds the whole server as one Hono app. `intercepts` see each request before anything else. */
export function createApp(
  deps: Deps<'store' | 'forge' | 'hooks' | 'settings'>,
  plugins: Plugin[],
  web: WebBuild,
  intercepts: MiddlewareHandler[],
) {
  const app = createRouter()
  for (const intercept of intercepts) app.use(intercept)
  app.use(adviseRetry)
  for (const plugin of plugins) if (plugin.intercept) app.use(plugin.intercept)
  app.route('/', fileRoutes(web))
  app.use(identify(deps))
  app.use(limitRate(deps.settings.rateLimits, deps.settings.trustedProxies))
  app.route('/', createApi(deps, [...plugins, { api: embedRoutes(deps, web) }]))
  for (const plugin of plugins) if (plugin.site) app.route('/', plugin.site)
  app.route('/', pageRoutes(deps, web))
  app.onError(problemResponse)
  app.notFound((c) =>
    problemResponse(new OrielError('not-found', 'There is nothing at this address.'), c),
  )
  return app
}
