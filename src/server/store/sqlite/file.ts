import type { QueryResult } from 'kysely'
import Connection from 'libsql'
import { LRUCache } from 'lru-cache'
import { DatabaseFault, type FaultKind } from '../fault.ts'

const CONTROL = /^\s*(begin|commit|rollback|pragma \w+ *=)/i
const WRITE = /^\s*(insert|update|delete)\b/i

const LOCKED = 'Another program holds its lock. End that program’s transaction.'
const DAMAGED = 'Restore it from a backup.'
/** By SQLite's primary result code. */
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
 * One connection, which never waits for a lock.
 *
 * libsql cannot reset a prepared statement that met a lock. While one exists, its connection
 * reports later writes as done and never commits them. So locks are taken by `exec`, which leaves
 * no statement behind, and a connection on which one meets a lock all the same is replaced.
 */
export function openSqliteFile(file: string) {
  let connection = open(file)
  // Preparing costs more than most queries, and its memory is outside the collector's view.
  const statements = new LRUCache<string, { statement: Connection.Statement; isReader: boolean }>({
    max: 500,
    memoMethod(sql) {
      const statement = connection.prepare(sql)
      return { statement, isReader: statement.reader }
    },
  })
  // Asking a closed connection would abort the process.
  const isInTransaction = () => connection.open && connection.inTransaction

  /** After some errors, SQLite has already done so. */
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

  function runLoneWrite(sql: string, parameters: readonly unknown[]): QueryResult<unknown> {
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
      if (WRITE.test(sql) && !isInTransaction()) return runLoneWrite(sql, parameters)
      if (!CONTROL.test(sql)) return runPrepared(sql, parameters)
      connection.exec(sql)
      return { rows: [] }
    } catch (error) {
      throw explain(error, file)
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

/** `IOERR` for `SQLITE_IOERR_WRITE`. */
const codeOf = (error: unknown) =>
  error instanceof Connection.SqliteError ? error.code.split('_')[1] : undefined

function explain(error: unknown, file: string): unknown {
  const fault = FAULTS[codeOf(error) ?? '']
  if (!fault || !(error instanceof Connection.SqliteError)) return error
  const [kind, advice] = fault
  const message = `SQLite cannot use ${file}: ${error.message} (${error.code}). ${advice}`
  return new DatabaseFault(kind, message, error)
}
