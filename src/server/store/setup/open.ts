import { join } from 'node:path'
import { sql } from 'kysely'
import type { Database } from '../database.ts'
import { MIGRATIONS } from '../migrations/index.ts'
import { connectToSqlite } from '../sqlite/database.ts'
import type { Store } from '../tables.ts'
import { appliedMigrations, migrate } from './migrate.ts'

export const IN_MEMORY = ':memory:'

export const sqliteFileIn = (dataDir: string) => join(dataDir, 'oriel.db')
export const isPostgres = (location: string) => /^postgres(ql)?:\/\//.test(location)

/** Connects to a `postgres://` URL or an SQLite file, and leaves its schema as it is. */
export async function connect(location: string): Promise<Database> {
  if (!isPostgres(location)) return connectToSqlite(location)
  const database = (await import('../postgres/database.ts')).connectToPostgres(location)
  try {
    await sql`select 1`.execute(database.store)
    return database
  } catch (error) {
    await database.close()
    throw error
  }
}

/** Connects, and brings the schema up to date. */
export async function openDatabase(location: string): Promise<Database> {
  const database = await connect(location)
  const { store } = database
  try {
    // Skipping the migrator takes no lock, so a command can start beside a busy server.
    const isCurrent = (await appliedMigrations(store)).length === Object.keys(MIGRATIONS).length
    if (!isPostgres(location)) {
      await sql`pragma journal_mode = wal`.execute(store)
      // With a lower setting, a power cut could undo a commit that has been acknowledged.
      await sql`pragma synchronous = full`.execute(store)
    }
    if (!isCurrent) await (isPostgres(location) ? migrate(store) : migrateSqlite(store))
    return database
  } catch (error) {
    await database.close()
    throw error
  }
}

/** Kysely migrates in a transaction only on PostgreSQL, and half a migration cannot be resumed. */
async function migrateSqlite(store: Store): Promise<void> {
  await sql`begin immediate`.execute(store)
  try {
    await migrate(store)
    await sql`commit`.execute(store)
  } catch (error) {
    await sql`rollback`.execute(store).catch(() => {})
    throw error
  }
}

export async function openStore(location: string): Promise<Store> {
  return (await openDatabase(location)).store
}
