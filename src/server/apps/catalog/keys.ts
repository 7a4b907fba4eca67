import { OrielError } from '../../../model/error.ts'
import type { Actor } from '../../core/callers.ts'
import type { Store } from '../../store/tables.ts'
import { isBlocked } from './stopped.ts'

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

/** Lets an operator through, and the key's publisher unless the key is blocked. */
export async function requirePublisher(store: Store, key: string, actor: Actor): Promise<void> {
  const holder = await findKey(store, key)
  if (!holder || actor.isOperator) return
  if (holder.publisherId !== actor.id)
    throw new OrielError('forbidden', `The key "${key}" belongs to another publisher.`)
  if (holder.blockedAt) throw new OrielError('forbidden', describeBlock(key))
}

export async function refuseIfBlocked(store: Store, key: string): Promise<void> {
  if (await isBlocked(store, key)) throw new OrielError('forbidden', describeBlock(key))
}

export const describeBlock = (key: string) =>
  `An operator has blocked "${key}". It cannot be installed, changed or removed until they lift the block.`

/** A key and its publisher, whose account `disabledAt` is about. Undefined if nobody has claimed it. */
export function findKey(store: Store, key: string) {
  return store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .leftJoin('accounts', 'accounts.userId', 'users.id')
    .select(['key', 'blockedAt', 'publisherId', 'username as publisher'])
    .select('disabledAt')
    .where('key', '=', key.toLowerCase())
    .executeTakeFirst()
}
