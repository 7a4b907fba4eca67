import { CamelCasePlugin, Kysely, Migrator, SqliteDialect } from 'kysely'
import Database from 'libsql'
import { MIGRATIONS } from './migrations/index.ts'
import type { Store, Tables } from './tables.ts'

export const IN_MEMORY = ':memory:'

/** Opens the SQLite database at `file`, creating it and bringing its schema up to date. */
export async function openStore(file: string): Promise<Store> {
  const database = new Database(file)
  database.exec('pragma busy_timeout = 5000; pragma journal_mode = wal; pragma foreign_keys = on')
  const store = new Kysely<Tables>({
    dialect: new SqliteDialect({ database }),
    plugins: [new CamelCasePlugin()],
  })
  const provider = { getMigrations: async () => MIGRATIONS }
  const { error } = await new Migrator({ db: store, provider }).migrateToLatest()
  if (error) {
    await store.destroy()
    throw error
  }
  return store
}
