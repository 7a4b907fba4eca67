import {
  calculateJwkThumbprint,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose'
import { ensureSigningKey } from '../../store/signing-keys.ts'
import type { Store } from '../../store/tables.ts'

const ALGORITHM = 'ES256'
const PURPOSE = 'identity'

/** Signs viewers' tokens with a key that is made on first use and kept in the store. */
export function createSigner(store: Store) {
  let key: JWK | undefined

  const loadKey = () => ensureSigningKey(store, PURPOSE, createKey)

  return {
    async sign(claims: JWTPayload): Promise<string> {
      key ??= await loadKey()
      return new SignJWT(claims)
        .setProtectedHeader({ alg: ALGORITHM, kid: key.kid, typ: 'JWT' })
        .sign(key)
    },
    async publicKeys(): Promise<{ keys: JWK[] }> {
      key ??= await loadKey()
      const { d: _private, ...publicPart } = key
      return { keys: [publicPart] }
    },
  }
}

export type Signer = ReturnType<typeof createSigner>

async function createKey(): Promise<JWK> {
  const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true })
  const key = await exportJWK(privateKey)
  return { ...key, alg: ALGORITHM, use: 'sig', kid: await calculateJwkThumbprint(key) }
}
