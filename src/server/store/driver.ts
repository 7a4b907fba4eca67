import type {
  CompiledQuery,
  DatabaseConnection,
  Driver,
  QueryResult,
  TransactionSettings,
} from 'kysely'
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

class KyselyConnection implements DatabaseConnection {
  readonly loan: PooledConnection

  constructor(loan: PooledConnection) {
    this.loan = loan
  }

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    for (const value of parameters) requireStorable(value)
    return (await this.loan.run(sql, parameters)) as QueryResult<Row>
  }

  streamQuery(): never {
    throw new Error('The store does not stream. Read in batches.')
  }
}

/** In place of Kysely's own drivers, which cannot tell a read from a write while they wait. */
export function createDriver({ acquire: lend, close }: ConnectionPool): Driver {
  return {
    init: async () => {},
    acquireConnection: async () => new KyselyConnection(await lend()),
    beginTransaction: async ({ loan }: KyselyConnection, settings) =>
      void (await loan.begin(settings)),
    commitTransaction: async ({ loan }: KyselyConnection) => void (await loan.commit()),
    rollbackTransaction: async ({ loan }: KyselyConnection) => void (await loan.rollBack()),
    releaseConnection: async ({ loan }: KyselyConnection) => loan.release(),
    destroy: close,
  }
}
