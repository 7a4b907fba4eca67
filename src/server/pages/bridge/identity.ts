import * as jose from 'jose'
import type { Identity } from '../../../api/contract/bridge.ts'
import type { PageContext } from '../../../model/page-context.ts'
import type { Right } from '../../../model/rights.ts'
import type { User } from '../../core/forge.ts'
import { ensureSigningKey } from '../../store/signing-keys.ts'
import type { Store } from '../../store/tables.ts'

const ALGORITHM = 'ES256'
const TOKEN_SECONDS = 300

/** Signs identity tokens with a key that is made on first use and kept in the store. */
export function createSigner(store: Store) {
  let cached: jose.JWK | undefined
  const getKey = async () => (cached ??= await ensureSigningKey(store, 'identity', createKey))

  return {
    async sign(claims: jose.JWTPayload): Promise<string> {
      const key = await getKey()
      const header = { alg: ALGORITHM, kid: key.kid, typ: 'JWT' }
      return new jose.SignJWT(claims).setProtectedHeader(header).sign(key)
    },
    async publicKeys(): Promise<{ keys: jose.JWK[] }> {
      const { d: _private, ...publicPart } = await getKey()
      return { keys: [publicPart] }
    },
  }
}

export type Signer = ReturnType<typeof createSigner>

async function createKey(): Promise<jose.JWK> {
  const { privateKey } = await jose.generateKeyPair(ALGORITHM, { extractable: true })
  const key = await jose.exportJWK(privateKey)
  return { ...key, alg: ALGORITHM, use: 'sig', kid: await jose.calculateJwkThumbprint(key) }
}

type IdentityClaims = {
  iss: string
  aud: string
  installation: string
  kind: string
  resource: string
  right: Right
  /** What the embedding product has signed, and never what a browser has said. */
  context?: PageContext
}

/** Tells one app who a viewer is, with a token that its server can verify. */
export async function issueIdentity(
  signer: Pick<Signer, 'sign'>,
  { id, username }: User,
  claims: IdentityClaims,
): Promise<Identity> {
  const iat = Math.floor(Date.now() / 1000)
  const exp = iat + TOKEN_SECONDS
  const token = await signer.sign({ ...claims, sub: id, preferred_username: username, iat, exp })
  return { id, username, token, expiresAt: new Date(exp * 1000).toISOString() }
}
