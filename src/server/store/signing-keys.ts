import { randomBytes } from 'node:crypto'
import type { JWK } from 'jose'
import type { Store } from './tables.ts'

/** A key of 256 random bits, for HS256 or A256GCM. */
export const createSecretKey = (): JWK => ({ kty: 'oct', k: randomBytes(32).toString('base64url') })

/** Returns the key for a purpose, creating it on first use. Racing processes get the same key. */
export async function ensureSigningKey(
  store: Store,
  purpose: string,
  create: () => JWK | Promise<JWK>,
): Promise<JWK> {
  const select = store.selectFrom('signingKeys').select('privateJwk').where('purpose', '=', purpose)
  if (!(await select.executeTakeFirst())) {
    await store
      .insertInto('signingKeys')
      .values({ purpose, privateJwk: JSON.stringify(await create()) })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
  }
  return JSON.parse((await select.executeTakeFirstOrThrow()).privateJwk)
}
