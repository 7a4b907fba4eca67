import { randomInt } from 'node:crypto'
import type { Entry } from '../../api/contract/bridge.ts'
import { OrielError } from '../../model/error.ts'
import type { Store } from '../store/tables.ts'

const QUOTA_BYTES = 1024 * 1024
const MAX_KEYS = 1000
const MAX_VERSION = 2 ** 31 - 1

/** One installation's shared entries, or one viewer's. Each has its own quota. */
export interface Bucket {
  installationId: string
  ownerId: string
}

const entriesIn = (store: Store, bucket: Bucket) =>
  store.selectFrom('storage').where((where) => where.and(bucket))

export async function listKeys(store: Store, bucket: Bucket): Promise<string[]> {
  const rows = await entriesIn(store, bucket).select('key').execute()
  return rows.map(({ key }) => key).sort()
}

export async function readEntry(store: Store, bucket: Bucket, key: string): Promise<Entry> {
  const row = await entriesIn(store, bucket)
    .select(['value', 'version'])
    .where('key', '=', key)
    .executeTakeFirst()
  return row ? { value: JSON.parse(row.value), version: row.version } : { value: null, version: 0 }
}

/** Stores `value`, or deletes the entry if it is null. Gives the new version. */
export function writeEntry(
  store: Store,
  bucket: Bucket,
  key: string,
  value: unknown,
  ifVersion: number | undefined,
): Promise<number> {
  return store.transaction().execute(async (transaction) => {
    // Touching the installation's row makes its writers take turns.
    await transaction
      .updateTable('installations')
      .set('id', bucket.installationId)
      .where('id', '=', bucket.installationId)
      .execute()
    const entries = await entriesIn(transaction, bucket)
      .select(['key', 'bytes', 'version'])
      .execute()
    const current = entries.find((entry) => entry.key === key)?.version ?? 0
    if (ifVersion !== undefined && ifVersion !== current) {
      throw new OrielError('conflict', `"${key}" has changed since it was read. Read it again.`)
    }

    await transaction
      .deleteFrom('storage')
      .where((where) => where.and({ ...bucket, key }))
      .execute()
    if (value === null || value === undefined) return 0

    const json = JSON.stringify(value)
    const bytes = Buffer.byteLength(key + json)
    const others = entries.filter((entry) => entry.key !== key)
    if (
      others.length >= MAX_KEYS ||
      others.reduce((sum, entry) => sum + entry.bytes, bytes) > QUOTA_BYTES
    ) {
      throw new OrielError('quota-exceeded', 'The app’s storage is limited to 1 MB and 1,000 keys.')
    }
    // A new entry starts anywhere, so that a version read before a deletion does not match it.
    const version = current ? (current % MAX_VERSION) + 1 : randomInt(1, MAX_VERSION)
    await transaction
      .insertInto('storage')
      .values({ ...bucket, key, value: json, bytes, version })
      .execute()
    return version
  })
}
