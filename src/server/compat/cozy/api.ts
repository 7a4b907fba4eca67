import type { Context, MiddlewareHandler } from 'hono'
import { cors } from 'hono/cors'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import { MB } from '../../packages/archive/limits.ts'
import type { Installer } from '../../packages/install/installer.ts'
import type { PackageStore } from '../../packages/records/package-store.ts'
import type { BuildEnvironment } from '../../packages/services/runner.ts'
import { siteOf } from '../../packages/urls/origins.ts'
import { appRoutes } from './app-routes.ts'
import { sendChooser } from './chooser.ts'
import { intentAndNotificationRoutes } from './intent-routes.ts'
import { errorDocument } from './json-api.ts'
import { registryRoutes } from './registry-routes.ts'
import { indexFiller } from './template.ts'

const SERVED_PATHS = /^\/(apps|intents|notifications|registry)(\/|$)/
/** Cozy APIs that Oriel lacks. These paths may also be usernames, so only apps get the error. */
const UNSUPPORTED_PATHS =
  /^\/(data|files|settings|jobs|konnectors|permissions|sharings|remote)(\/|$)/

/** Everything specific to Cozy: its HTTP API, index variables and services' environment. */
export function createCozyApi(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  packageStore: PackageStore,
  installer: Installer,
) {
  const { settings } = deps
  // Cozy's clients send cookies, so CORS must allow them. Oriel ignores them from an app's origin.
  const withCors = cors({
    origin: (origin) => (siteOf(settings, origin) ? origin : null),
    credentials: true,
    maxAge: 7200,
  })

  const intercept: MiddlewareHandler<Env> = (c, next) => {
    const isUnsupported =
      UNSUPPORTED_PATHS.test(c.req.path) && siteOf(settings, c.req.header('origin'))
    if (!isUnsupported && !SERVED_PATHS.test(c.req.path)) return next()
    return withCors(c, async () => {
      c.header('cache-control', 'private, no-cache')
      c.header('x-content-type-options', 'nosniff')
      if (!isUnsupported) await next()
      const error = isUnsupported ? noSuchRoute(c) : c.error
      if (error) c.res = errorDocument(error, c)
    })
  }

  const routes = createRouter()
  for (const path of ['/intents', '/notifications']) routes.use(path, limitBody(MB))
  routes
    .route('/', appRoutes(deps, packageStore, installer))
    .route('/', intentAndNotificationRoutes(deps))
    .route('/', registryRoutes(deps.store))
    .all('/:api{apps|intents|notifications|registry}/*', (c, next) => {
      if (SERVED_PATHS.test(c.req.path)) throw noSuchRoute(c)
      return next()
    })

  const environmentOf: BuildEnvironment = ({ id, event }, token, timeLimitSeconds) => ({
    COZY_URL: settings.origin,
    COZY_CREDENTIALS: token,
    COZY_LANGUAGE: 'node',
    COZY_LOCALE: 'en',
    COZY_TIME_LIMIT: String(timeLimitSeconds),
    COZY_JOB_ID: id,
    ...(event && { COZY_COUCH_DOC: event }),
  })

  return {
    intercept,
    routes,
    environmentOf,
    fillIndex: indexFiller(settings),
    sendChooser: (c: Context) => sendChooser(deps, c),
  }
}

function noSuchRoute(c: Context): OrielError {
  const message = `Oriel is not a whole Cozy stack, and has no ${c.req.method} ${c.req.path}.`
  return new OrielError('not-found', message)
}
