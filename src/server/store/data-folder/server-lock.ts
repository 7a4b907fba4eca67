import { readFileSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { dirname, resolve } from 'node:path'
import Connection from 'libsql'
import { orEmpty } from '../../lib/files.ts'

export interface ServerLock {
  /** Adds the server's address to what a second one is told. */
  announce(url: string): void
  release(): void
}

/**
 * Keeps a second server off an SQLite file, where neither would hear of the other's changes. The
 * lock is SQLite's own, on a file beside it, so the system releases it however the process ends.
 */
export function lockForServer(sqliteFile: string): ServerLock {
  const note = `${sqliteFile}-server`
  const connection = new Connection(`${sqliteFile}-lock`)
  try {
    connection.exec('pragma busy_timeout = 0; pragma journal_mode = off; begin exclusive')
  } catch (error) {
    connection.close()
    if (!(error instanceof Error && 'code' in error && error.code === 'SQLITE_BUSY')) throw error
    const first = orEmpty(() => readFileSync(note, 'utf8')) || 'one that is just starting'
    throw new Error(
      `Another server is using ${dirname(resolve(sqliteFile))}: ${first}. Stop it, or give this ` +
        'one its own --data. Several servers need PostgreSQL (--database).',
    )
  }

  function describe(details = ''): void {
    try {
      writeFileSync(note, `process ${process.pid} on ${hostname()}${details}`)
    } catch {
      // A full disk costs only the name in that message, and must not stop the start.
    }
  }
  describe()
  return { announce: (url) => describe(`, at ${url}`), release: () => connection.close() }
}
