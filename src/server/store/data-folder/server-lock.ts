import { readFileSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { dirname, resolve } from 'node:path'
import Connection from 'libsql'
import { readOrEmpty } from '../../lib/files.ts'

export interface ServerLock {
  /** Adds this server's URL to the error that a second server gets. */
  announce(url: string): void
  release(): void
}

/**
 * Keeps a second server off an SQLite file, since neither would hear of the other's changes. It
 * uses SQLite's own lock on a separate file, which the system releases however the process ends.
 */
export function lockForServer(sqliteFile: string): ServerLock {
  const infoFile = `${sqliteFile}-server`
  const connection = new Connection(`${sqliteFile}-lock`)
  try {
    connection.exec('pragma busy_timeout = 0; pragma journal_mode = off; begin exclusive')
  } catch (error) {
    connection.close()
    if (!(error instanceof Error && 'code' in error && error.code === 'SQLITE_BUSY')) throw error
    const first = readOrEmpty(() => readFileSync(infoFile, 'utf8')) || 'one that is just starting'
    throw new Error(
      `Another server is using ${dirname(resolve(sqliteFile))}: ${first}. Stop it, or give this ` +
        'one its own --data. Several servers need PostgreSQL (--database).',
    )
  }

  function writeInfo(details = ''): void {
    try {
      writeFileSync(infoFile, `process ${process.pid} on ${hostname()}${details}`)
    } catch {
      // The file only improves an error message, so a full disk must not stop the start.
    }
  }
  writeInfo()
  return { announce: (url) => writeInfo(`, at ${url}`), release: () => connection.close() }
}
