import {
  PostgresAdapter,
  PostgresIntrospector,
  PostgresQueryCompiler,
  type TransactionSettings,
} from 'kysely'
import { createStore, type Database } from '../database.ts'
import type { PooledConnection } from '../driver.ts'
import { DatabaseFault } from '../fault.ts'
import { createDialer } from './dial.ts'
import { type Borrowed, createPool, type Pool } from './pool.ts'
import { type Relay, startRelay } from './relay.ts'
import { readUrl } from './url.ts'

const READ = /^\s*select\b/i
/** Without this, PostgreSQL keeps the locks of a lost client until TCP times out. */
const END_IF_ABANDONED = `set local idle_in_transaction_session_timeout = '15s'`

export function connectToPostgres(url: string): Database {
  const dial = createDialer(readUrl(url))
  const pool = createPool(dial)
  const store = createStore(
    {
      createAdapter: () => new PostgresAdapter(),
      createIntrospector: (db) => new PostgresIntrospector(db),
      createQueryCompiler: () => new PostgresQueryCompiler(),
    },
    { acquire: () => acquireLazily(pool), close: pool.close },
  )
  let relay: Relay | undefined

  return {
    store,
    async listen() {
      // Renewing the pool when the relay reconnects moves reads off a demoted server.
      relay = await startRelay(store, dial, pool.renew)
      return relay.changes
    },
    async close() {
      await relay?.stop()
      await store.destroy()
    },
  }
}

/** Borrows a connection only at the first statement, which shows whether the caller writes. */
function acquireLazily(pool: Pool): PooledConnection {
  let borrowed: Borrowed | undefined
  let lastError: unknown

  async function query(sql: string, parameters?: readonly unknown[]) {
    borrowed ??= await pool.borrow(!READ.test(sql))
    try {
      return await borrowed.connection.query(sql, parameters)
    } catch (error) {
      lastError = error
      // The pool's other connections go to the same server. New ones may find its replacement.
      if (error instanceof DatabaseFault && ['unreachable', 'read-only'].includes(error.kind))
        void pool.renew()
      throw error
    }
  }

  return {
    async run(sql, parameters) {
      const { rows, rowCount } = await query(sql, parameters)
      return { rows: rows ?? [], numAffectedRows: BigInt(rowCount ?? 0) }
    },
    begin: (settings) => query(beginStatement(settings)),
    async commit() {
      // After an error that the caller caught, PostgreSQL answers a commit by rolling back.
      if ((await query('commit')).command === 'ROLLBACK') throw lastError
    },
    rollBack: () => query('rollback').catch(() => pool.renew()),
    release: () => borrowed?.release(),
  }
}

/** A transaction with settings is a backup's snapshot, which may stay idle for any time. */
function beginStatement({ isolationLevel, accessMode }: TransactionSettings): string {
  if (!isolationLevel && !accessMode) return `begin; ${END_IF_ABANDONED}`
  return `begin ${isolationLevel ? `isolation level ${isolationLevel}` : ''} ${accessMode ?? ''}`
}
