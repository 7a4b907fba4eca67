import { sql } from 'kysely'
import { SECOND } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import type { Store } from '../tables.ts'

/**
 * Calls `onWrite` after another process, such as `oriel user`, has written to the file. SQLite sends
 * no notices, but its `data_version` changes with every commit of another connection.
 */
export function watchOtherWriters(store: Store, onWrite: () => void) {
  let seen: number | undefined
  return createWorker(SECOND / 2, async () => {
    const { rows } = await sql<{ dataVersion: number }>`pragma data_version`.execute(store)
    const version = rows[0]?.dataVersion
    if (seen !== undefined && seen !== version) onWrite()
    seen = version
  })
}
