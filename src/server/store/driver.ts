import type { CompiledQuery, Driver, QueryResult, TransactionSettings } from 'kysely'
import { requireStorable } from '../../model/storable.ts'
import { SECOND } from '../lib/time.ts'

/** How long a statement waits for a lock that another connection holds. */
export const LOCK_TIMEOUT_MS = 5 * SECOND

/** A connection that is acquired for one statement or one transaction. */
export interface PooledConnection {
  run(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<unknown>>
  begin(settings: TransactionSettings): Promise<unknown>
  /** Resolves only if the transaction's writes are stored. */
  commit(): Promise<unknown>
  /** Never rejects, because that would hide the error that caused the rollback. */
  rollBack(): Promise<unknown>
  release(): void
}

/** What each kind of database supplies. Transient failures are thrown as `DatabaseFault`. */
export interface ConnectionPool {
  acquire(): PooledConnection | Promise<PooledConnection>
  close(): Promise<void>
}

type KyselyConnection = ReturnType<typeof toKyselyConnection>

function toKyselyConnection(pooled: PooledConnection) {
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

/** Replaces Kysely's own drivers, which make reads queue behind writes that wait for a lock. */
export function createDriver(pool: ConnectionPool): Driver {
  return {
    init: async () => {},
    acquireConnection: async () => toKyselyConnection(await pool.acquire()),
    beginTransaction: async ({ pooled }: KyselyConnection, settings) =>
      void (await pooled.begin(settings)),
    commitTransaction: async ({ pooled }: KyselyConnection) => void (await pooled.commit()),
    rollbackTransaction: async ({ pooled }: KyselyConnection) => void (await pooled.rollBack()),
    releaseConnection: async ({ pooled }: KyselyConnection) => pooled.release(),
    destroy: pool.close,
  }
}
