import { isConnectApp } from '../../../model/connect-app.ts'
import { OrielError } from '../../../model/error.ts'
import { TOKEN_PATH } from '../../auth/oauth/endpoints.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { accessTokenRoutes, jwtIn, verifyAccessToken } from './access-tokens.ts'
import { accountRoutes } from './account-routes.ts'
import { connectFrameRoutes, signModule } from './frames.ts'
import { installLinkRoutes } from './install-links.ts'
import { install, uninstall } from './lifecycle.ts'
import { errorResponse, restRoutes } from './rest/routes.ts'
import { callerFor, checkQsh, verifyToken } from './verify.ts'
import { buildDelivery } from './webhooks.ts'

/** Bitbucket Connect, for every app that declares `authentication`. */
export function connectPlugin(deps: Deps): Plugin {
  const { store } = deps
  return {
    api: createRouter().route('/', connectFrameRoutes(deps)).route('/', installLinkRoutes(deps)),
    site: createRouter()
      .route('/', restRoutes(deps))
      .route('/', accessTokenRoutes(store))
      .route('/', accountRoutes(deps)),

    async intercept(c, next) {
      if (!c.req.path.startsWith('/2.0/')) return next()
      const jwt = c.req.query('jwt') ?? ''
      if (/^[\w.-]+$/.test(jwt)) c.req.raw.headers.set('authorization', `JWT ${jwt}`)
      await next()
      // This also covers a refused token, whose error is thrown before any route runs.
      if (c.error instanceof OrielError) c.res = errorResponse(c.error, c)
    },

    async authenticate(authorization, c) {
      const jwt = jwtIn(authorization)
      if (!jwt) return verifyAccessToken(store, authorization)
      if (c.req.path === TOKEN_PATH) return undefined
      const { connection, claims } = await verifyToken(store, jwt)
      checkQsh(claims, [c.req.method], new URL(c.req.url))
      return callerFor(store, connection)
    },

    beforeEnable: (enabling) => install(deps, enabling),
    async onToggle(transaction, toggle) {
      if (!toggle.enabled) await uninstall(deps, transaction, toggle)
    },
    buildDelivery: (delivery) => buildDelivery(deps, delivery),
    signUrl: async (caller) =>
      isConnectApp(caller.module.app) ? (await signModule(deps, caller)).url : undefined,
  }
}
