import { setTimeout as sleep } from 'node:timers/promises'
import { SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler } from 'kysely'
import { createSemaphore } from '../../../model/semaphore.ts'
import { logFailure } from '../../lib/log.ts'
import { createChanges } from '../changes.ts'
import { createStore, type Database } from '../database.ts'
import { LOCK_TIMEOUT_MS, type PooledConnection } from '../driver.ts'
import { DatabaseFault } from '../fault.ts'
import { openSqliteFile } from './file.ts'
import { watchOtherWriters } from './other-writers.ts'

const LONGEST_PAUSE_MS = 25

/** Opens or creates a file. Nothing is written to one that exists. */
export function connectToSqlite(path: string): Database {
  const file = openSqliteFile(path)
  const mutex = createSemaphore(1)
  let isClosed = false

  /** SQLite's own wait for a lock blocks the event loop. This one lets other queries run. */
  async function runWithRetries(sql: string, parameters: readonly unknown[]) {
    const deadline = performance.now() + LOCK_TIMEOUT_MS
    for (let pauseMs = 1; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
      if (isClosed) throw new DatabaseFault('unreachable', `${path} has been closed.`)
      const isInTransaction = file.isInTransaction()
      try {
        return file.run(sql, parameters)
      } catch (error) {
        const isBusy = error instanceof DatabaseFault && error.kind === 'busy'
        const isRolledBack = isInTransaction && !file.isInTransaction()
        if (!isBusy || isRolledBack || performance.now() > deadline) throw error
      }
      if (!isInTransaction) mutex.release()
      await sleep(pauseMs)
      if (!isInTransaction) await mutex.acquire()
    }
  }

  async function acquire(): Promise<PooledConnection> {
    await mutex.acquire()
    let hasBegun = false
    let lastError: unknown

    async function run(sql: string, parameters: readonly unknown[] = []) {
      // A full disk ends the transaction, and later statements would each be committed alone.
      if (hasBegun && !file.isInTransaction() && lastError) throw lastError
      try {
        return await runWithRetries(sql, parameters)
      } catch (error) {
        lastError = error
        throw error
      }
    }

    return {
      run,
      async begin({ accessMode }) {
        // Take the write lock first. SQLite cannot wait for it after a read, which may go stale.
        await run(accessMode === 'read only' ? 'begin' : 'begin immediate')
        hasBegun = true
      },
      async commit() {
        await run('commit')
        hasBegun = false
      },
      async rollBack() {
        hasBegun = false
        try {
          file.rollBack()
        } catch (error) {
          logFailure(error)
        }
      },
      release: mutex.release,
    }
  }

  async function close(): Promise<void> {
    if (!isClosed) file.close()
    isClosed = true
  }

  const store = createStore(
    {
      createAdapter: () => new SqliteAdapter(),
      createIntrospector: (db) => new SqliteIntrospector(db),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
    { acquire, close },
  )
  const changes = createChanges()
  const watcher = watchOtherWriters(store, changes.publishAll)
  return {
    store,
    async listen() {
      await watcher.start()
      return changes
    },
    async close() {
      await watcher.stop()
      await store.destroy()
    },
  }
}
