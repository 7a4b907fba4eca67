import { SignJWT } from 'jose'
import { OrielError } from '../../../model/error.ts'
import { TOKEN_PATH } from '../../auth/oauth/endpoints.ts'
import type { AppCaller } from '../../core/callers.ts'
import { bearerToken } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { limitBody } from '../../lib/http/body-limit.ts'
import type { Store } from '../../store/tables.ts'
import { appOf } from './connections.ts'
import { callerFor, checkQsh, verifyToken } from './verify.ts'

const GRANT_TYPE = 'urn:bitbucket:oauth2:jwt'
const PREFIX = 'oriel_connect_'
const LIFE_SECONDS = 3600

/** Access tokens have their own key, so that none passes for a request's JWT, or the reverse. */
const accessKey = (sharedSecret: string) => `access ${sharedSecret}`

export const jwtIn = (authorization = '') => /^JWT +(\S+)$/i.exec(authorization)?.[1]

/** Trades an app's JWT for a bearer token with the same rights, which an uninstall revokes. */
export function accessTokenRoutes(store: Store) {
  return createRouter().post(TOKEN_PATH, limitBody(1024 * 1024), async (c, next) => {
    const jwt = jwtIn(c.req.header('authorization'))
    if (!jwt) return next()
    const { connection, claims } = await verifyToken(store, jwt)
    const url = new URL(c.req.url)
    const form = new URLSearchParams(await c.req.text())
    if (form.get('grant_type') !== GRANT_TYPE)
      throw new OrielError('invalid-argument', `With a JWT, "grant_type" must be ${GRANT_TYPE}.`)
    // Real apps hash this POST as a GET, and some hash the form as its query.
    checkQsh(claims, ['POST', 'GET'], url, new URL(`?${form}`, url))

    const token = await new SignJWT({ iss: appOf(connection).key, sub: connection.clientKey })
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime(`${LIFE_SECONDS} seconds`)
      .sign(Buffer.from(accessKey(connection.sharedSecret ?? '')))
    const { scopes } = await callerFor(store, connection)
    const answer = { token_type: 'bearer', expires_in: LIFE_SECONDS, scopes: scopes.join(' ') }
    return c.json({ access_token: PREFIX + token, ...answer }, 200, { 'cache-control': 'no-store' })
  })
}

export async function verifyAccessToken(
  store: Store,
  authorization: string,
): Promise<AppCaller | undefined> {
  const token = bearerToken(authorization)
  if (!token?.startsWith(PREFIX)) return undefined
  const { connection } = await verifyToken(store, token.slice(PREFIX.length), accessKey)
  return callerFor(store, connection)
}
