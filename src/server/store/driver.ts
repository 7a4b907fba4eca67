import type { CompiledQuery, Driver, QueryResult, TransactionSettings } from 'kysely'
import { requireStorable } from '../../model/storable.ts'
import { SECOND } from '../lib/time.ts'

/** How long a statement waits for another's lock. */
export const LOCK_PATIENCE_MS = 5 * SECOND

/** The use of a connection, for one statement or one transaction. */
export interface PooledConnection {
  run(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<unknown>>
  begin(settings: TransactionSettings): Promise<unknown>
  /** Resolves only if the transaction's writes are stored. */
  commit(): Promise<unknown>
  /** Never rejects, as that would hide the error that led to it. */
  rollBack(): Promise<unknown>
  release(): void
}

/** What each kind of database supplies. A passing failure of it is a `DatabaseFault`. */
export interface ConnectionPool {
  acquire(): PooledConnection | Promise<PooledConnection>
  close(): Promise<void>
}

type Connection = ReturnType<typeof forKysely>

function forKysely(pooled: PooledConnection) {
  return {
    pooled,
    async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
      for (const value of parameters) requireStorable(value)
      return (await pooled.run(sql, parameters)) as QueryResult<Row>
    },
    streamQuery(): never {
      throw new Error('The store does not stream. Read in batches.')
    },
  }
}

/** In place of Kysely's own drivers, which cannot tell a read from a write while they wait. */
export function createDriver(pool: ConnectionPool): Driver {
  return {
    init: async () => {},
    acquireConnection: async () => forKysely(await pool.acquire()),
    beginTransaction: async ({ pooled }: Connection, settings) =>
      void (await pooled.begin(settings)),
    commitTransaction: async ({ pooled }: Connection) => void (await pooled.commit()),
    rollbackTransaction: async ({ pooled }: Connection) => void (await pooled.rollBack()),
    releaseConnection: async ({ pooled }: Connection) => pooled.release(),
    destroy: pool.close,
  }
}
