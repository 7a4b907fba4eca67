import { cors } from 'hono/cors'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { bearerToken, isFromHost } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { issuerOf, verifyEmbedToken } from './token.ts'

/** The only routes open to an embedding product: those that show apps, or turn them on and off. */
const EMBED_ROUTES =
  /^\/api\/v1\/(modules|live|bridge\/.+|me\/(assets|identity-grants.*)|(me|profiles\/[^/]+|repos\/[^/]+\/[^/]+)\/apps(\/[^/]+)?)$/

/** Lets embedding products call the registry with embed tokens. Cookies do not count. */
export function embedPlugin(deps: Deps<'store' | 'settings'>): Plugin {
  const { settings } = deps
  // Any origin may read a response, so that an unlisted origin can learn why it is refused.
  const withCors = cors({ origin: (origin) => origin, maxAge: 7200 })
  function requireListed(origin: string): void {
    if (settings.embedOrigins.includes(origin)) return
    throw new OrielError(
      'forbidden',
      `${origin.slice(0, 255)} may not embed this Oriel. Start it with --embed-origin ${origin.slice(0, 255)}.`,
    )
  }

  return {
    intercept(c, next) {
      const origin = c.req.header('origin')
      if (!EMBED_ROUTES.test(c.req.path) || !origin || isFromHost(c, settings)) return next()
      // A browser cannot set a WebSocket's headers, so the token comes as a subprotocol.
      const token = /^bearer, *(\S+)$/.exec(c.req.header('sec-websocket-protocol') ?? '')?.[1]
      if (token) c.req.raw.headers.set('authorization', `Bearer ${token}`)
      return withCors(c, () => {
        requireListed(origin)
        return next()
      })
    },

    async authenticate(authorization, c) {
      const token = bearerToken(authorization)
      const issuer = token && issuerOf(token, settings)
      if (!token || !issuer) return undefined
      requireListed(issuer)
      if (!EMBED_ROUTES.test(c.req.path))
        throw new OrielError('forbidden', 'An embed token is good only for its resource’s apps.')
      return verifyEmbedToken(deps, token, issuer)
    },
  }
}
