import type { Context } from 'hono'
import { cors } from 'hono/cors'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { bearerToken, isFromHost } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { isRead } from '../../core/router.ts'
import { liftToken } from './lift-token.ts'
import { issuerOf, verifyEmbedToken } from './token.ts'

const PAGE_ROUTES =
  /^\/api\/v1\/(modules|embed|live|bridge\/.+|me\/(assets|identity-grants.*)|(me|(profiles|accounts)\/[^/]+|(repos|resources)\/[^/]+\/[^/]+)\/apps(\/[^/]+(\/settings)?)?)$/
const EVENTS_PATH = '/api/v1/events'

/** The only routes open to a product's pages: those that show apps, find them and set them up. */
export const isForPages = (c: Context) =>
  PAGE_ROUTES.test(c.req.path) || (c.req.path === '/api/v1/apps' && isRead(c))

/** Lets embedding products call the registry with embed tokens. Cookies do not count. */
export function embedPlugin(deps: Deps<'store' | 'settings'>): Plugin {
  const { settings } = deps
  // Any origin may read a response, so that an unlisted origin can learn why it is refused.
  const withCors = cors({ origin: (origin) => origin, maxAge: 7200 })
  function requireListed(origin: string): void {
    if (settings.embedOrigins.includes(origin)) return
    throw new OrielError(
      'forbidden',
      `${origin.slice(0, 255)} may not embed this Oriel. Start it with --embed-origin ${origin.slice(0, 255)}, or add it to a product’s "origins".`,
    )
  }

  return {
    intercept(c, next) {
      if (!isForPages(c) && c.req.path !== EVENTS_PATH) return next()
      const origin = c.req.header('origin')
      if (!origin || isFromHost(c, settings)) return liftToken(c, next)
      return withCors(c, async () => {
        requireListed(origin)
        await liftToken(c, next)
      })
    },

    async authenticate(authorization, c) {
      const token = bearerToken(authorization)
      const issuer = token && issuerOf(token, settings)
      if (!token || !issuer) return undefined
      requireListed(issuer)
      const isEvent = c.req.path === EVENTS_PATH
      if (!isEvent && !isForPages(c))
        throw new OrielError('forbidden', 'An embed token is good only for its resource’s apps.')
      const actor = await verifyEmbedToken(deps, token, issuer)
      if (isEvent === Boolean(actor.eventGrant)) return actor
      throw new OrielError(
        'forbidden',
        isEvent
          ? 'Raising an event takes a token with the claim "scope": "events". Keep that token on your server.'
          : 'A token with the scope "events" is good only for raising events.',
      )
    },
  }
}
