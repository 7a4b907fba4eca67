import { OrielError } from '../../../model/error.ts'
import type { Actor } from '../../core/callers.ts'
import type { Store } from '../../store/tables.ts'

/** Reserves a free key for `actor`, and locks it. Throws if another publisher has the key. */
export async function claimKey(transaction: Store, key: string, actor: Actor): Promise<void> {
  await transaction
    .insertInto('appKeys')
    .values({ key: key.toLowerCase(), publisherId: actor.id })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  await lockApp(transaction, key)
  await requirePublisher(transaction, key, actor)
}

/** Makes the app's other writers wait. An update that changes nothing locks in both databases. */
export async function lockApp(transaction: Store, key: string): Promise<void> {
  await transaction
    .updateTable('appKeys')
    .set(({ ref }) => ({ publisherId: ref('publisherId') }))
    .where('key', '=', key.toLowerCase())
    .execute()
}

export async function requirePublisher(store: Store, key: string, actor: Actor): Promise<void> {
  const { publisherId } = await store
    .selectFrom('appKeys')
    .select('publisherId')
    .where('key', '=', key.toLowerCase())
    .executeTakeFirstOrThrow()
  if (publisherId !== actor.id && !actor.isOperator) {
    throw new OrielError('forbidden', `The key "${key}" belongs to another publisher.`)
  }
}
