import type { QueryResult } from 'kysely'
import Connection from 'libsql'
import { LRUCache } from 'lru-cache'
import { DatabaseFault, type FaultKind } from '../fault.ts'

const CONTROL = /^\s*(begin|commit|rollback|pragma \w+ *=)/i
const WRITE = /^\s*(insert|update|delete)\b/i

const LOCKED = 'Another program holds its lock. End that program’s transaction.'
const DAMAGED = 'Restore it from a backup.'
/** The keys are SQLite's primary result codes. */
const FAULTS: Record<string, [FaultKind, advice: string]> = {
  BUSY: ['busy', LOCKED],
  PROTOCOL: ['busy', LOCKED],
  FULL: ['full', 'Free some space on its disk.'],
  READONLY: ['read-only', 'Check the rights on it and its folder, and how the disk is mounted.'],
  CANTOPEN: ['failing', 'Check the rights on it and its folder, and the space on its disk.'],
  IOERR: ['failing', 'Check its disk, the space on it, and any quota or limit on a file’s size.'],
  NOMEM: ['failing', 'Give the process more memory.'],
  CORRUPT: ['failing', DAMAGED],
  NOTADB: ['failing', DAMAGED],
}

/**
 * Opens one connection, which never waits for a lock.
 *
 * libsql cannot reset a prepared statement that failed on a lock. While such a statement exists,
 * the connection reports later writes as done but never commits them. So `exec` takes the locks, as
 * it leaves no statement behind, and the connection is replaced if a statement still meets one.
 */
export function openSqliteFile(file: string) {
  let connection = open(file)
  // Preparing costs more than most queries, and uses memory that the garbage collector cannot see.
  const statements = new LRUCache<string, { statement: Connection.Statement; isReader: boolean }>({
    max: 500,
    memoMethod(sql) {
      const statement = connection.prepare(sql)
      return { statement, isReader: statement.reader }
    },
  })
  // Reading `inTransaction` on a closed connection would abort the process.
  const isInTransaction = () => connection.open && connection.inTransaction

  /** After some errors, SQLite has already rolled back. */
  function rollBack(): void {
    if (isInTransaction()) connection.exec('rollback')
  }

  function runPrepared(sql: string, parameters: readonly unknown[]): QueryResult<unknown> {
    const { statement, isReader } = statements.memo(sql)
    try {
      if (isReader) return { rows: statement.all(parameters) }
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) }
    } catch (error) {
      if (codeOf(error) === 'BUSY') reopen()
      throw error
    }
  }

  function reopen(): void {
    rollBack()
    statements.clear()
    connection.close()
    connection = open(file)
  }

  function runInOwnTransaction(sql: string, parameters: readonly unknown[]): QueryResult<unknown> {
    connection.exec('begin immediate')
    try {
      const result = runPrepared(sql, parameters)
      connection.exec('commit')
      return result
    } finally {
      rollBack()
    }
  }

  function run(sql: string, parameters: readonly unknown[]): QueryResult<unknown> {
    if (!connection.open) connection = open(file)
    try {
      if (WRITE.test(sql) && !isInTransaction()) return runInOwnTransaction(sql, parameters)
      if (!CONTROL.test(sql)) return runPrepared(sql, parameters)
      connection.exec(sql)
      return { rows: [] }
    } catch (error) {
      throw translateError(error, file)
    }
  }

  return { run, isInTransaction, rollBack, close: () => void connection.close() }
}

function open(file: string): Connection.Database {
  try {
    const connection = new Connection(file)
    connection.exec('pragma busy_timeout = 0; pragma foreign_keys = on')
    return connection
  } catch (error) {
    const message = `SQLite cannot open ${file}. Check that its folder exists, and the rights on both.`
    throw new DatabaseFault('failing', message, error)
  }
}

/** The primary result code, such as `IOERR` for `SQLITE_IOERR_WRITE`. */
const codeOf = (error: unknown) =>
  error instanceof Connection.SqliteError ? error.code.split('_')[1] : undefined

function translateError(error: unknown, file: string): unknown {
  const fault = FAULTS[codeOf(error) ?? '']
  if (!fault || !(error instanceof Connection.SqliteError)) return error
  const [kind, advice] = fault
  const message = `SQLite cannot use ${file}: ${error.message} (${error.code}). ${advice}`
  return new DatabaseFault(kind, message, error)
}
