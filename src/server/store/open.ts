import { join } from 'node:path'
import { sql } from 'kysely'
import { messageOf } from '../../model/error.ts'
import type { Database } from './database.ts'
import { appliedMigrations, migrate } from './migrate.ts'
import { connectToSqlite } from './sqlite.ts'
import type { Store } from './tables.ts'

export const IN_MEMORY = ':memory:'

export const sqliteFileIn = (dataDir: string) => join(dataDir, 'oriel.db')
export const isPostgres = (location: string) => /^postgres(ql)?:\/\//.test(location)

/** Connects to a `postgres://` URL or an SQLite file, and leaves its schema as it is. */
export async function connect(location: string): Promise<Database> {
  if (!isPostgres(location)) return connectToSqlite(location)
  const database = (await import('./postgres.ts')).connectToPostgres(location)
  try {
    await sql`select 1`.execute(database.store)
    return database
  } catch (error) {
    await database.close()
    // A name with two addresses fails with an error for each, and no message of its own.
    const cause = error instanceof AggregateError ? error.errors[0] : error
    throw new Error(`PostgreSQL cannot be used: ${messageOf(cause)}`)
  }
}

/** Connects, and brings the schema up to date. */
export async function openDatabase(location: string): Promise<Database> {
  const database = await connect(location)
  const { store } = database
  try {
    await appliedMigrations(store)
    if (isPostgres(location)) await migrate(store)
    else {
      await sql`pragma journal_mode = wal`.execute(store)
      // Kysely does this only for PostgreSQL. Half a migration could never be finished.
      await sql`begin immediate`.execute(store)
      await migrate(store)
      await sql`commit`.execute(store)
    }
    return database
  } catch (error) {
    await sql`rollback`.execute(store).catch(() => {})
    await database.close()
    throw error
  }
}

export async function openStore(location: string): Promise<Store> {
  return (await openDatabase(location)).store
}
