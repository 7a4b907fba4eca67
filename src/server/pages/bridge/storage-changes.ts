import type { StorageChanges } from '../../../api/contract/bridge.ts'
import { type Changes, topics } from '../../store/changes.ts'
import type { Store, Tables } from '../../store/tables.ts'

// How a write reaches an app's frames in other browsers:
//
// 1. The write records its key, in its own transaction, and publishes its bucket's topic.
// 2. Each live socket that watches the bucket sends the installation's id, and nothing else.
// 3. The page asks for the changes since its cursor. That is a bridge call, so it is refused to
//    whoever may no longer read the entries.
//
// A page that was disconnected catches up in the same way, and a burst takes few calls.

/** Twice the keys that a bucket may hold, so that a page can learn that all were replaced. */
const MAX_CHANGES_PER_BUCKET = 2000

/** Call this while the installation's row is locked, so that changes commit in their order. */
export async function recordChange(
  transaction: Store,
  changes: Changes,
  change: Omit<Tables['storageChanges'], 'changedAt'>,
): Promise<void> {
  const { installationId, ownerId, writer } = change
  const bucket = { installationId, ownerId }
  const newestFirst = transaction
    .selectFrom('storageChanges')
    .select('changedAt')
    .where('installationId', '=', installationId)
    .orderBy('changedAt', 'desc')
    .limit(1)
  const last = await newestFirst.executeTakeFirst()
  // The time is also the cursor, so it must advance even if this process's clock is behind.
  const time = Math.max(Date.now(), last ? Date.parse(last.changedAt) + 1 : 0)
  const changedAt = new Date(time).toISOString()

  await transaction
    .insertInto('storageChanges')
    .values({ ...change, changedAt })
    .onConflict((conflict) =>
      conflict.columns(['installationId', 'ownerId', 'key']).doUpdateSet({ writer, changedAt }),
    )
    .execute()
  const oldestKept = newestFirst.where('ownerId', '=', ownerId).offset(MAX_CHANGES_PER_BUCKET - 1)
  await transaction
    .deleteFrom('storageChanges')
    .where((where) => where.and(bucket))
    .where('changedAt', '<', oldestKept)
    .execute()
  await changes.publishOnCommit(transaction, topics.storage(bucket))
}

/** The changes to some of an installation's buckets, oldest first, but for `writer`'s own. */
export async function listChanges(
  store: Store,
  installationId: string,
  ownerIds: string[],
  { after, writer }: { after?: string; writer?: string },
): Promise<StorageChanges> {
  const rows = await store
    .selectFrom('storageChanges')
    .selectAll()
    .where('installationId', '=', installationId)
    .where('ownerId', 'in', ownerIds)
    .where('changedAt', '>', after ?? '')
    .orderBy('changedAt')
    .execute()
  const changes = rows
    .filter((row) => row.writer !== writer)
    .map(({ key, ownerId, changedAt }) => ({
      key,
      scope: ownerId ? ('viewer' as const) : ('shared' as const),
      age: Math.max(0, Date.now() - Date.parse(changedAt)),
    }))
  return { changes, cursor: rows.at(-1)?.changedAt ?? after }
}

/** The owners of the buckets that a viewer reads: the shared one, and their own. */
export const ownersFor = (viewer: { id: string } | undefined) =>
  viewer?.id ? ['', viewer.id] : ['']

/** Those of `installationIds` that have any change on record in the buckets of `ownerIds`. */
export async function withChanges(store: Store, installationIds: string[], ownerIds: string[]) {
  if (installationIds.length === 0) return []
  const rows = await store
    .selectFrom('storageChanges')
    .select('installationId')
    .distinct()
    .where('installationId', 'in', installationIds)
    .where('ownerId', 'in', ownerIds)
    .execute()
  return rows.map(({ installationId }) => installationId)
}
