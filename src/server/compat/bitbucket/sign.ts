import { type JWTPayload, SignJWT } from 'jose'
import type { App } from '../../../model/app.ts'
import { appendQuery } from '../../../model/query.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Connection } from './connections.ts'
import { canonicalRequest, hashOf } from './qsh.ts'

const LIFE_SECONDS = 5 * 60

/** What signing needs: a connection's keys, and the version of the app that is addressed. */
interface ConnectSigner {
  connection: Pick<Connection, 'clientKey' | 'sharedSecret'> | undefined
  app: App
}

/** Undefined where there is no secret to sign with. */
export async function issueToken({ connection }: ConnectSigner, claims: JWTPayload) {
  if (!connection?.sharedSecret) return undefined
  const { clientKey } = connection
  const iat = Math.floor(Date.now() / 1000)
  return new SignJWT({ iss: clientKey, aud: clientKey, iat, exp: iat + LIFE_SECONDS, ...claims })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .sign(Buffer.from(connection.sharedSecret))
}

function qshOf({ app }: ConnectSigner, method: string, address: string): string {
  const basePath = parseUrl(app.baseUrl ?? '')?.pathname.replace(/\/$/, '')
  return hashOf(canonicalRequest(method, new URL(address), basePath))
}

/** Appends a JWT to a URL that a browser will open. */
export async function signUrl(signer: ConnectSigner, url: string, claims?: JWTPayload) {
  const jwt = await issueToken(signer, { ...claims, qsh: qshOf(signer, 'GET', url) })
  return jwt ? appendQuery(url, { jwt }) : url
}

/** For a URL that may lead to any site. Only one on the app's own origin gets a token. */
export async function signIfOwn(signer: ConnectSigner, url: string, claims?: JWTPayload) {
  const isOwn = new URL(url).origin === parseUrl(signer.app.baseUrl ?? '')?.origin
  return isOwn ? signUrl(signer, url, claims) : url
}

export async function signPost(signer: ConnectSigner, url: string, body: object) {
  const jwt = await issueToken(signer, { qsh: qshOf(signer, 'POST', url) })
  return {
    url,
    headers: { 'content-type': 'application/json', ...(jwt && { authorization: `JWT ${jwt}` }) },
    body: JSON.stringify(body),
  }
}
