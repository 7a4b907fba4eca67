import { sql } from 'kysely'
import type { StorageEntry } from '../../../api/contract/bridge.ts'
import { checkWrite } from '../../../model/storage.ts'
import type { Store } from '../../store/tables.ts'

/** An installation's shared entries (empty `ownerId`), or one viewer's. Each has its own quota. */
export interface StorageBucket {
  installationId: string
  ownerId: string
}

const entriesIn = (store: Store, bucket: StorageBucket) =>
  store
    .selectFrom('storage')
    .where((where) => where.and(bucket))
    // Skip keys with a NUL, which old SQLite data may have. They would be read back truncated.
    .where('key', '=', sql<string>`substr(key, 1, length(key))`)

export async function listKeys(store: Store, bucket: StorageBucket): Promise<string[]> {
  const rows = await entriesIn(store, bucket).select('key').execute()
  return rows.map(({ key }) => key).sort()
}

export async function readEntry(
  store: Store,
  bucket: StorageBucket,
  key: string,
): Promise<StorageEntry> {
  const row = await entriesIn(store, bucket)
    .select(['value', 'version'])
    .where('key', '=', key)
    .executeTakeFirst()
  return row ? { value: JSON.parse(row.value), version: row.version } : { value: null, version: 0 }
}

/**
 * Stores `value`, or deletes the entry if `value` is null. Returns the new version.
 * `onChange` runs in the same transaction, unless there was nothing to delete.
 */
export function writeEntry(
  store: Store,
  bucket: StorageBucket,
  key: string,
  value: unknown,
  ifVersion: number | undefined,
  onChange?: (transaction: Store) => Promise<void>,
): Promise<number> {
  return store.transaction().execute(async (transaction) => {
    // This update changes nothing, but locks the installation's row so that writers take turns.
    await transaction
      .updateTable('installations')
      .set('id', bucket.installationId)
      .where('id', '=', bucket.installationId)
      .execute()
    const entries = await entriesIn(transaction, bucket)
      .select(['key', 'bytes', 'version'])
      .execute()
    const { bytes, version } = checkWrite(entries, { key, value, ifVersion })
    if (version > 0 || entries.some((entry) => entry.key === key)) await onChange?.(transaction)

    await transaction
      .deleteFrom('storage')
      .where((where) => where.and({ ...bucket, key }))
      .execute()
    if (version === 0) return 0
    await transaction
      .insertInto('storage')
      .values({ ...bucket, key, value: JSON.stringify(value), bytes, version })
      .execute()
    return version
  })
}
