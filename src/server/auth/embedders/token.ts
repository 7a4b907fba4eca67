import { decodeJwt, decodeProtectedHeader, errors, type JWTPayload, jwtVerify } from 'jose'
import { z } from 'zod'
import { messageOf, OrielError } from '../../../model/error.ts'
import { resourceIn } from '../../../model/resource.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { embeddedTarget, scopedId } from '../../core/embedded.ts'
import type { Settings } from '../../core/settings.ts'
import {
  describeFuture,
  describeNotYetValid,
  MAX_SKEW_SECONDS,
  SKEW_ADVICE,
} from '../clock-skew.ts'
import { embedKey } from './keys.ts'

const MAX_LIFETIME_SECONDS = 3600
/** A token travels in a header, and servers limit those to about 8 kB. */
const MAX_CONTEXT_BYTES = 4096
const NOBODY = { id: '', username: '', isOperator: false }

const ClaimText = z.string().min(1).max(255)
const EmbedClaims = z.object({
  exp: z.number(),
  iat: z.number().optional(),
  sub: ClaimText.optional(),
  name: ClaimText.optional(),
  scope: z.unknown().optional(),
  kind: ClaimText.optional(),
  context: z.record(z.string(), z.unknown()).optional(),
  resource: ClaimText.optional(),
  resource_id: ClaimText.optional(),
  right: z.enum(['read', 'write', 'admin']).default('read'),
})

const refuse = (cause: string) =>
  new OrielError('unauthenticated', `The embed token is refused: ${cause}.`)

/** The origin that an embed token claims to come from. Undefined for a token of any other kind. */
export function issuerOf(token: string, { origin }: Settings): string | undefined {
  const { alg, iss, aud, resource } = readUnverified(token)
  // A sign-in proxy may forward an ID token, even one whose issuer also embeds apps.
  if (resource === undefined && !(alg === 'HS256' && aud === origin)) return undefined
  if (typeof iss === 'string' && /^https?:\/\//.test(iss)) return iss
  throw refuse('its "iss" must be the origin of the embedding product')
}

/** What a JWT claims, with its `alg`. Empty for any other text. */
export function readUnverified(token: string): JWTPayload {
  try {
    return { ...decodeJwt(token), alg: decodeProtectedHeader(token).alg }
  } catch {
    return {}
  }
}

/** Returns the token's viewer, or the product's server if it is a token for events. */
export async function verifyEmbedToken(
  deps: Deps<'store' | 'settings'>,
  token: string,
  issuer: string,
): Promise<Actor> {
  const claims = await verifyClaims(deps, token, issuer)
  const { sub, name = sub, kind, resource_id: resourceId, context } = claims
  if (claims.scope === 'events')
    return { ...NOBODY, eventGrant: { issuer, kind, resource: claims.resource, resourceId } }
  if (!claims.resource) throw refuse('it needs a "resource", or else the "scope" "events"')

  const resource = resourceIn({ kind, resource: claims.resource })
  const target = embeddedTarget(deps.settings.products, issuer, resource, resourceId)
  const access = { ...target, right: sub ? claims.right : 'read' }
  const embedGrant = { resource, access, context }
  if (!sub) return { ...NOBODY, embedGrant }

  const scope = target.product?.key ?? issuer
  const id = scopedId(scope, 'user', sub)
  // An account's name cannot contain a slash, so this name never collides with an account's.
  await deps.store
    .insertInto('users')
    .values({ id, username: `${scope}/${sub}` })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  return { id, username: `${issuer}/${name}`, isOperator: false, embedGrant }
}

async function verifyClaims(deps: Deps<'store' | 'settings'>, token: string, issuer: string) {
  const { store, settings } = deps
  const key = Buffer.from(await embedKey(store, issuer))
  const options = {
    algorithms: ['HS256'],
    issuer,
    audience: settings.origin,
    clockTolerance: MAX_SKEW_SECONDS,
  }
  const { payload } = await jwtVerify(token, key, options).catch((error) => {
    if (error instanceof errors.JWTExpired) {
      throw new OrielError(
        'token-expired',
        `The embed token has expired. Give the element a renewToken callback that gets a new one. If this one is new, ${SKEW_ADVICE}.`,
      )
    }
    if (error.claim === 'aud') throw refuse(`its "aud" must be ${settings.origin}`)
    throw refuse(
      describeNotYetValid(error) ??
        `${messageOf(error)}. Sign it with HS256 and the key from "oriel embed-key ${issuer}"`,
    )
  })

  const claims = EmbedClaims.safeParse(payload)
  if (!claims.success) {
    const [issue] = claims.error.issues
    throw refuse(`its "${issue?.path.join()}" is missing or not valid (${issue?.message})`)
  }
  const { iat = 0, exp, context = {} } = claims.data
  if (Buffer.byteLength(JSON.stringify(context)) > MAX_CONTEXT_BYTES)
    throw refuse(`its "context" is over the limit of ${MAX_CONTEXT_BYTES / 1024} kB`)
  const latestNow = Date.now() / 1000 + MAX_SKEW_SECONDS
  if (iat > latestNow) throw refuse(describeFuture('iat', iat))
  if (exp > latestNow + MAX_LIFETIME_SECONDS)
    throw refuse(`its "exp" must be within an hour, and ${SKEW_ADVICE}`)
  return claims.data
}
