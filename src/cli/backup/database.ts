import { Migrator, sql } from 'kysely'
import { messageOf } from '../../model/error.ts'
import { MIGRATIONS } from '../../server/store/migrations/index.ts'
import { appliedMigrations, migrate } from '../../server/store/setup/migrate.ts'
import { connect, isPostgres } from '../../server/store/setup/open.ts'
import type { Store } from '../../server/store/tables.ts'
import { copyFromPostgres, copyFromSqlite, untyped } from './rows.ts'
import { copySqliteFile } from './sqlite-file.ts'

export async function withDatabase<Result>(
  location: string,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const database = await connect(location)
  return work(database.store).finally(database.close)
}

/**
 * Copies a database as of one moment into a new SQLite file, and counts its rows. The source is
 * never migrated, so a newer Oriel can take the backup before an upgrade.
 */
export function copyDatabase(location: string, file: string): Promise<number> {
  const name = isPostgres(location) ? 'The database' : location
  return withDatabase(location, async (store) => {
    const last = (await appliedMigrations(store)).at(-1)
    if (!last) throw new Error('It holds no registry.')
    if (!isPostgres(location)) return copySqliteFile(location, file)
    return withDatabase(file, async (copy) => {
      await migrate(copy, last)
      return copyFromPostgres(untyped(store), untyped(copy))
    })
  }).catch((cause) => {
    throw new Error(`${name} cannot be copied: ${messageOf(cause)}`, { cause })
  })
}

export async function requireIntact(sqlite: Store): Promise<void> {
  const check = sql<{ fault: string }>`select integrity_check as fault from pragma_integrity_check`
  const fault = (await check.execute(sqlite)).rows[0]?.fault
  if (fault !== 'ok') throw new Error(`The copy of the database is damaged: ${fault}`)
}

export async function requireNoRegistry(store: Store): Promise<void> {
  if ((await appliedMigrations(store)).length > 0)
    throw new Error('The database already holds a registry. Restore into a new one.')
}

/** Loads an SQLite file into PostgreSQL. If that or `beforeCommit` fails, nothing is stored. */
export function loadIntoPostgres(file: string, url: string, beforeCommit: () => Promise<void>) {
  // Kysely's migrator cannot join one of Kysely's transactions, so this one is begun by hand.
  async function load(postgres: Store): Promise<void> {
    await sql`begin`.execute(postgres)
    try {
      await withDatabase(file, async (sqlite) => {
        const provider = { getMigrations: async () => MIGRATIONS }
        const migrator = new Migrator({ db: postgres, provider, disableTransactions: true })
        const { error } = await migrator.migrateTo(`${(await appliedMigrations(sqlite)).at(-1)}`)
        if (error) throw error
        await copyFromSqlite(untyped(sqlite), untyped(postgres))
      })
      await beforeCommit()
      await sql`commit`.execute(postgres)
    } catch (cause) {
      await sql`rollback`.execute(postgres).catch(() => {})
      throw new Error(`Nothing was restored into PostgreSQL: ${messageOf(cause)}`, { cause })
    }
  }
  return withDatabase(url, (store) => store.connection().execute(load))
}
