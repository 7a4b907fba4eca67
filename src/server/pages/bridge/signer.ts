import {
  calculateJwkThumbprint,
  exportJWK,
  generateKeyPair,
  type JWK,
  type JWTPayload,
  SignJWT,
} from 'jose'
import type { Store } from '../../store/tables.ts'

const ALGORITHM = 'ES256'
const PURPOSE = 'identity'

/** Signs viewers' tokens with a key that is made on first use and kept in the store. */
export function createSigner(store: Store) {
  let key: JWK | undefined

  async function loadKey(): Promise<JWK> {
    const { privateKey } = await generateKeyPair(ALGORITHM, { extractable: true })
    const made = await exportJWK(privateKey)
    const candidate = {
      ...made,
      alg: ALGORITHM,
      use: 'sig',
      kid: await calculateJwkThumbprint(made),
    }
    // A key that is already there wins, whichever process made it.
    await store
      .insertInto('signingKeys')
      .values({ purpose: PURPOSE, privateJwk: JSON.stringify(candidate) })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    const row = await store
      .selectFrom('signingKeys')
      .select('privateJwk')
      .where('purpose', '=', PURPOSE)
      .executeTakeFirstOrThrow()
    return JSON.parse(row.privateJwk)
  }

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
