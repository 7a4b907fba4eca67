import { randomBytes } from 'node:crypto'
import { ensureSigningKey } from '../../store/signing-keys.ts'
import type { Store } from '../../store/tables.ts'

const purposeOf = (origin: string) => `embed ${origin}`

/** The secret with which an embedding product signs its tokens. It is made on first use. */
export async function embedKey(store: Store, origin: string): Promise<string> {
  const create = () => ({ kty: 'oct', k: randomBytes(32).toString('base64url') })
  return (await ensureSigningKey(store, purposeOf(origin), create)).k as string
}

export async function forgetEmbedKey(store: Store, origin: string): Promise<void> {
  await store.deleteFrom('signingKeys').where('purpose', '=', purposeOf(origin)).execute()
}
