import type { Context, MiddlewareHandler } from 'hono'
import { cors } from 'hono/cors'
import { OrielError } from '../../model/error.ts'
import { limitBody } from '../http/body-limit.ts'
import { createRouter, type Env } from '../http/router.ts'
import type { Depot } from '../packages/depot.ts'
import type { Installer } from '../packages/installer.ts'
import { MB } from '../packages/limits.ts'
import { siteOf } from '../packages/origins.ts'
import type { Environment } from '../packages/services/runner.ts'
import type { Services } from '../services.ts'
import { appRoutes } from './app-routes.ts'
import { sendChooser } from './chooser.ts'
import { errorDocument } from './json-api.ts'
import { offerRoutes } from './offer-routes.ts'
import { registryRoutes } from './registry-routes.ts'
import { indexFiller } from './template.ts'

const SERVED = /^\/(apps|intents|notifications|registry)(\/|$)/
/** The rest of a Cozy stack. These can be accounts' names, so only apps are answered there. */
const ABSENT = /^\/(data|files|settings|jobs|konnectors|permissions|sharings|remote)(\/|$)/

/** All that speaks Cozy: its HTTP API, its index variables and its services' environment. */
export function createCozyFace(
  services: Services<'store' | 'changes' | 'hooks' | 'settings'>,
  depot: Depot,
  installer: Installer,
) {
  const { settings } = services
  // Cozy's clients send cookies, which count for nothing from an app's origin.
  const share = cors({
    origin: (origin) => (siteOf(settings, origin) ? origin : null),
    credentials: true,
    maxAge: 7200,
  })

  const intercept: MiddlewareHandler<Env> = (c, next) => {
    const isAbsent = ABSENT.test(c.req.path) && siteOf(settings, c.req.header('origin'))
    if (!isAbsent && !SERVED.test(c.req.path)) return next()
    return share(c, async () => {
      c.header('cache-control', 'private, no-cache')
      c.header('x-content-type-options', 'nosniff')
      if (!isAbsent) await next()
      const error = isAbsent ? noSuchRoute(c) : c.error
      if (error) c.res = errorDocument(error, c)
    })
  }

  const routes = createRouter()
  for (const path of ['/intents', '/notifications']) routes.use(path, limitBody(MB))
  routes
    .route('/', appRoutes(services, depot, installer))
    .route('/', offerRoutes(services))
    .route('/', registryRoutes(services.store))
    .all('/:api{apps|intents|notifications|registry}/*', (c, next) => {
      if (SERVED.test(c.req.path)) throw noSuchRoute(c)
      return next()
    })

  const environmentOf: Environment = ({ id, event }, token, timeLimitSeconds) => ({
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
    sendChooser: (c: Context) => sendChooser(services, c),
  }
}

function noSuchRoute(c: Context): OrielError {
  const message = `Oriel is not a whole Cozy stack, and has no ${c.req.method} ${c.req.path}.`
  return new OrielError('not-found', message)
}
