import type {
  CompiledQuery,
  DatabaseConnection,
  Driver,
  QueryResult,
  TransactionSettings,
} from 'kysely'
import { requireStorable } from '../../model/storable.ts'
import { SECOND } from './time.ts'

/** How long a statement waits for another's lock. */
export const LOCK_PATIENCE_MS = 5 * SECOND

/** The use of a connection, for one statement or one transaction. */
export interface Loan {
  run(sql: string, parameters?: readonly unknown[]): Promise<QueryResult<unknown>>
  begin(settings: TransactionSettings): Promise<unknown>
  /** Resolves only if the transaction's writes are stored. */
  commit(): Promise<unknown>
  /** Never rejects, as that would hide the error that led to it. */
  rollBack(): Promise<unknown>
  end(): void
}

/** What each kind of database supplies. A passing failure of it is a `DatabaseFault`. */
export interface Lender {
  lend(): Loan | Promise<Loan>
  close(): Promise<void>
}

class Connection implements DatabaseConnection {
  readonly loan: Loan

  constructor(loan: Loan) {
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
export function createDriver({ lend, close }: Lender): Driver {
  return {
    init: async () => {},
    acquireConnection: async () => new Connection(await lend()),
    beginTransaction: async ({ loan }: Connection, settings) => void (await loan.begin(settings)),
    commitTransaction: async ({ loan }: Connection) => void (await loan.commit()),
    rollbackTransaction: async ({ loan }: Connection) => void (await loan.rollBack()),
    releaseConnection: async ({ loan }: Connection) => loan.end(),
    destroy: close,
  }
}
