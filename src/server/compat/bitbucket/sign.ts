import { type JWTPayload, SignJWT } from 'jose'
import type { App } from '../../../model/app.ts'
import { appendQuery, parseUrl } from '../../../model/urls.ts'
import type { Connection } from './connections.ts'
import { canonicalRequest, hashOf } from './qsh.ts'

const LIFE_SECONDS = 5 * 60

/** The host's side of a connection, towards one version of its app. */
interface SigningContext {
  connection: Pick<Connection, 'clientKey' | 'sharedSecret'> | undefined
  app: App
}

/** Undefined where there is no secret to sign with. */
export async function issueToken({ connection }: SigningContext, claims: JWTPayload) {
  if (!connection?.sharedSecret) return undefined
  const { clientKey } = connection
  const iat = Math.floor(Date.now() / 1000)
  return new SignJWT({ iss: clientKey, aud: clientKey, iat, exp: iat + LIFE_SECONDS, ...claims })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .sign(Buffer.from(connection.sharedSecret))
}

function qshOf({ app }: SigningContext, method: string, address: string): string {
  const basePath = parseUrl(app.baseUrl ?? '')?.pathname.replace(/\/$/, '')
  return hashOf(canonicalRequest(method, new URL(address), basePath))
}

/** An address for a browser to open, with its token last. */
export async function signUrl(link: SigningContext, url: string, claims?: JWTPayload) {
  const jwt = await issueToken(link, { ...claims, qsh: qshOf(link, 'GET', url) })
  return jwt ? appendQuery(url, { jwt }) : url
}

/** The same for a link, which may lead to anyone's site. Only the app's own gets a token. */
export async function signIfOwn(link: SigningContext, url: string, claims?: JWTPayload) {
  const isOwn = new URL(url).origin === parseUrl(link.app.baseUrl ?? '')?.origin
  return isOwn ? signUrl(link, url, claims) : url
}

export async function signPost(link: SigningContext, url: string, body: object) {
  const jwt = await issueToken(link, { qsh: qshOf(link, 'POST', url) })
  return {
    url,
    headers: { 'content-type': 'application/json', ...(jwt && { authorization: `JWT ${jwt}` }) },
    body: JSON.stringify(body),
  }
}
