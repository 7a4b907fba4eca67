import { isConnectApp } from '../../model/connect-app.ts'
import { OrielError } from '../../model/error.ts'
import type { Capability } from '../capability.ts'
import type { GitDeps } from '../forge/deps.ts'
import { createRouter } from '../http/router.ts'
import { accountRoutes } from '../oauth/account-routes.ts'
import { TOKEN_PATH } from '../oauth/endpoints.ts'
import { accessTokenRoutes, admitAccessToken, jwtIn } from './access-tokens.ts'
import { frameRoutes, signModule } from './frames.ts'
import { installLinkRoutes } from './install-links.ts'
import { install, uninstall } from './lifecycle.ts'
import { restRoutes, toFailure } from './rest/routes.ts'
import { callerFor, checkQsh, verifyToken } from './verify.ts'
import { shapeDelivery } from './webhooks.ts'

/** Bitbucket Connect, for every app that declares `authentication`. */
export function connectPlugin(services: GitDeps): Capability {
  const { store } = services
  return {
    api: createRouter().route('/', frameRoutes(services)).route('/', installLinkRoutes(services)),
    site: createRouter()
      .route('/', restRoutes(services))
      .route('/', accessTokenRoutes(store))
      .route('/', accountRoutes(services)),

    async intercept(c, next) {
      if (!c.req.path.startsWith('/2.0/')) return next()
      const jwt = c.req.query('jwt') ?? ''
      if (/^[\w.-]+$/.test(jwt)) c.req.raw.headers.set('authorization', `JWT ${jwt}`)
      await next()
      // Also a refused token, which no route gets to see.
      if (c.error instanceof OrielError) c.res = toFailure(c.error, c)
    },

    async authenticate(authorization, c) {
      const jwt = jwtIn(authorization)
      if (!jwt) return admitAccessToken(store, authorization)
      if (c.req.path === TOKEN_PATH) return undefined
      const { connection, claims } = await verifyToken(store, jwt)
      checkQsh(claims, [c.req.method], new URL(c.req.url))
      return callerFor(store, connection)
    },

    beforeEnable: (enabling) => install(services, enabling),
    async onToggle(transaction, toggle) {
      if (!toggle.enabled) await uninstall(services, transaction, toggle)
    },
    shapeDelivery: (delivery) => shapeDelivery(services, delivery),
    signUrl: async (caller) =>
      isConnectApp(caller.module.app) ? (await signModule(services, caller)).url : undefined,
  }
}
