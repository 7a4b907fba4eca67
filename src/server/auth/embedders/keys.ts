import { randomBytes } from 'node:crypto'
import type { Store } from '../../store/tables.ts'

const purposeOf = (origin: string) => `embed ${origin}`

/** The secret with which one product signs its tokens. It is made on first use. */
export async function embedKey(store: Store, origin: string): Promise<string> {
  const purpose = purposeOf(origin)
  const stored = store.selectFrom('signingKeys').select('privateJwk').where('purpose', '=', purpose)
  let row = await stored.executeTakeFirst()
  if (!row) {
    const privateJwk = JSON.stringify({ kty: 'oct', k: randomBytes(32).toString('base64url') })
    await store
      .insertInto('signingKeys')
      .values({ purpose, privateJwk })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    row = await stored.executeTakeFirstOrThrow()
  }
  return JSON.parse(row.privateJwk).k
}

export async function forgetEmbedKey(store: Store, origin: string): Promise<void> {
  await store.deleteFrom('signingKeys').where('purpose', '=', purposeOf(origin)).execute()
}
