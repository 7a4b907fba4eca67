import { PostgresIntrospector, sql } from 'kysely'
import { createBatcher } from '../batch.ts'
import { BUCKET_LENGTH } from './migrations/008-last-writes.ts'
import { precompile } from './precompile.ts'
import type { Store } from './tables.ts'

/** Changes whenever PostgreSQL restarts or another server takes over. */
const eraOf = ({ introspection }: Store) =>
  introspection instanceof PostgresIntrospector
    ? sql<string>`pg_postmaster_start_time()::text`
    : sql<string>`''`

const selectFrom = precompile((store, version: number) =>
  store
    .selectFrom('lastWrites')
    .select(['bucket', 'version', eraOf(store).as('era')])
    .where('version', '>=', version),
)

/** What is known of one unbroken run of versions. They are given out with `base` added. */
interface History {
  base: number
  era?: string
  newest: number
  lastWrites: Map<string, number>
}

const startHistory = (base: number): History => ({ base, newest: 0, lastWrites: new Map() })

/** Follows what any process writes to the watched tables. */
export function followWrites(store: Store) {
  const inBatch = createBatcher<number>()
  let history = startHistory(0)
  const lastWriteTo = (id: string) => history.lastWrites.get(id.slice(0, BUCKET_LENGTH)) ?? 0

  async function look(): Promise<number> {
    const asked = history
    const { era, newest } = asked
    const rows = await selectFrom(store, newest)
    // A standby that lagged, or a restored database, uses the same versions for other writes.
    if (asked === history && newest > 0 && rows[0]?.era !== era)
      history = startHistory(history.base + history.newest + 1)
    if (asked !== history) return look()

    for (const { bucket, version, era } of rows) {
      // Two looks may be answered out of order.
      history.lastWrites.set(bucket, Math.max(version, lastWriteTo(bucket)))
      history.newest = Math.max(version, history.newest)
      history.era ??= era
    }
    return history.base + history.newest
  }

  return {
    /** Learns of every write that has been committed, and gives the version of the last. */
    catchUp: () => inBatch('', look),
    /** Ids share buckets, so a write to another may count too. */
    isWrittenSince: (version: number, id: string) => history.base + lastWriteTo(id) > version,
  }
}
