import { decodeJwt, decodeProtectedHeader, errors, type JWTPayload, jwtVerify } from 'jose'
import { messageOf, OrielError } from '../../../model/error.ts'
import { findInstallationById } from '../../apps/installations/running.ts'
import { describeNotYetValid, MAX_SKEW_SECONDS, SKEW_ADVICE } from '../../auth/clock-skew.ts'
import type { AppCaller } from '../../core/callers.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { appOf, type Connection, findByClientKey, principalOf, targetOf } from './connections.ts'
import { canonicalRequest, hashOf } from './qsh.ts'

/** An app may call back before it answers `installed`. A crash must not allow that for ever. */
const PENDING_LIFE_MS = MINUTE

const refuse = (cause: string) => new OrielError('unauthenticated', `The JWT is refused: ${cause}.`)

/**
 * Checks an app's token, except for its `qsh`. `ownKeyOf` derives the key of a token that Oriel
 * signed itself. Such a token was timed by this clock, so it gets no leeway.
 */
export async function verifyToken(
  store: Store,
  token: string,
  ownKeyOf?: (sharedSecret: string) => string,
): Promise<{ connection: Connection; claims: JWTPayload }> {
  const { alg, sub, iss } = readUnverified(token)
  if (alg !== 'HS256')
    throw refuse(`its algorithm ("alg") is "${String(alg).slice(0, 16)}", not HS256`)
  const isKey = typeof sub === 'string' && /^[\w:-]{1,128}$/.test(sub)
  const connection = isKey ? await findByClientKey(store, sub) : undefined
  if (!connection?.sharedSecret) throw refuse('its subject ("sub") is no installation’s client key')

  const key = Buffer.from(ownKeyOf?.(connection.sharedSecret) ?? connection.sharedSecret)
  const clockTolerance = ownKeyOf ? 0 : MAX_SKEW_SECONDS
  const options = { algorithms: ['HS256'], requiredClaims: ['exp'], clockTolerance }
  const { payload: claims } = await jwtVerify(token, key, options).catch((error) => {
    if (error instanceof errors.JWTExpired) {
      const advice = ownKeyOf ? '' : ` If it is new, ${SKEW_ADVICE}.`
      throw new OrielError('token-expired', `The JWT is refused: it has expired.${advice}`)
    }
    if (error instanceof errors.JWSSignatureVerificationFailed)
      throw refuse('its signature was not made with this installation’s shared secret')
    throw refuse(describeNotYetValid(error) ?? messageOf(error))
  })
  const { key: appKey } = appOf(connection)
  if (iss !== appKey) throw refuse(`its issuer ("iss") must be the app’s key, "${appKey}"`)
  const isStale = connection.state === 'pending' && connection.changedAt < fromNow(-PENDING_LIFE_MS)
  if (connection.state === 'ended' || isStale) throw refuse('the app was uninstalled')
  return { connection, claims }
}

function readUnverified(token: string) {
  try {
    return { ...decodeJwt(token), alg: decodeProtectedHeader(token).alg }
  } catch {
    throw refuse('it is not well formed')
  }
}

/** Clients differ on whether they hash a UUID's braces as written or as sent. */
export function checkQsh({ qsh }: JWTPayload, methods: string[], ...urls: URL[]): void {
  const forms = urls.flatMap(({ pathname, searchParams }) => [
    { pathname, searchParams },
    { pathname: pathname.replaceAll('%7B', '{').replaceAll('%7D', '}'), searchParams },
  ])
  const requests = methods.flatMap((method) => forms.map((form) => canonicalRequest(method, form)))
  if (requests.some((request) => hashOf(request) === qsh)) return
  throw refuse(`its "qsh" is not the hash of this request, "${requests[0]}"`)
}

/** From its server an app acts as the account that installed it, but only where it is installed. */
export async function callerFor(store: Store, connection: Connection): Promise<AppCaller> {
  const { appId, installationId: id } = connection
  const running = id ? await findInstallationById(store, id) : undefined
  const app = running?.app ?? appOf(connection)
  return {
    appId,
    user: principalOf(connection),
    scopes: app.scopes ?? [],
    installation: { id, app, targets: [targetOf(connection)] },
  }
}
