import type { MiddlewareHandler } from 'hono'
import { OrielError } from '../model/error.ts'
import { createApi } from './api.ts'
import { identify } from './auth/identify.ts'
import type { Capability } from './capability.ts'
import { adviseRetry, problemResponse } from './http/problem.ts'
import { limitRate } from './http/rate-limit.ts'
import { createRouter } from './http/router.ts'
import { fileRoutes, pageRoutes } from './pages/routes.ts'
import type { WebBuild } from './pages/web-build.ts'
import type { Services } from './services.ts'

/** The whole registry as one Hono app. Each of `intercepts` sees a request before it does. */
export function createApp(
  services: Services<'store' | 'forge' | 'hooks' | 'settings'>,
  plugins: Capability[],
  web: WebBuild,
  intercepts: MiddlewareHandler[],
) {
  const app = createRouter()
  for (const intercept of intercepts) app.use(intercept)
  app.use(adviseRetry)
  for (const { intercept } of plugins) {
    if (intercept) app.use(intercept)
  }
  app.route('/', fileRoutes(web))
  app.use(identify(services))
  app.use(limitRate(services.settings.rateLimits, services.settings.trustedProxies))
  app.route('/', createApi(services, plugins))
  for (const { site } of plugins) {
    if (site) app.route('/', site)
  }
  app.route('/', pageRoutes(services, web))
  app.onError(problemResponse)
  app.notFound((c) =>
    problemResponse(new OrielError('not-found', 'There is nothing at this address.'), c),
  )

  return app
}
