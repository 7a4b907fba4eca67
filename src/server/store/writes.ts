import { createBatcher } from '../batch.ts'
import { BUCKET_LENGTH } from './migrations/008-last-writes.ts'
import { precompile } from './precompile.ts'
import type { Store } from './tables.ts'

const selectSince = precompile((store, version: number) =>
  store.selectFrom('lastWrites').selectAll().where('version', '>', version),
)

/** Follows what any process writes to the watched tables. */
export function followWrites(store: Store) {
  const lastWrites = new Map<string, number>()
  const inBatch = createBatcher<number>()
  let newest = 0
  const lastWriteTo = (id: string) => lastWrites.get(id.slice(0, BUCKET_LENGTH)) ?? 0

  async function look(): Promise<number> {
    for (const { bucket, version } of await selectSince(store, newest)) {
      // Two looks may be answered out of order.
      lastWrites.set(bucket, Math.max(version, lastWriteTo(bucket)))
      newest = Math.max(version, newest)
    }
    return newest
  }

  return {
    /** Learns of every write that has been committed, and gives the version of the last. */
    catchUp: () => inBatch('', look),
    /** Ids share buckets, so a write to another may count too. */
    isWrittenSince: (version: number, id: string) => lastWriteTo(id) > version,
  }
}
