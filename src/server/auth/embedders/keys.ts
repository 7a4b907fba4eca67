import { createSecretKey, ensureSigningKey } from '../../store/signing-keys.ts'
import type { Store } from '../../store/tables.ts'

const purposeOf = (origin: string) => `embed ${origin}`

/** The secret with which an embedding product signs its tokens. It is made on first use. */
export async function embedKey(store: Store, origin: string): Promise<string> {
  return (await ensureSigningKey(store, purposeOf(origin), createSecretKey)).k as string
}

export async function forgetEmbedKey(store: Store, origin: string): Promise<void> {
  await store.deleteFrom('signingKeys').where('purpose', '=', purposeOf(origin)).execute()
}
