import { Migrator, sql } from 'kysely'
import { MIGRATIONS } from '../migrations/index.ts'
import type { Store } from '../tables.ts'

/** The migrations that a database has had. One that a newer Oriel has changed is refused. */
export async function appliedMigrations(store: Store): Promise<string[]> {
  const tables = await store.introspection.getTables({ withInternalKyselyTables: true })
  if (!tables.some(({ name }) => name === 'kysely_migration')) return []
  const { rows } = await sql<{ name: string }>`select name from kysely_migration`.execute(store)
  const names = rows.map(({ name }) => name).sort()
  const unknown = names.find((name) => !Object.hasOwn(MIGRATIONS, name))
  if (unknown) {
    throw new Error(
      `The database is from a newer Oriel: it has the migration "${unknown}". ` +
        'Nothing was changed. Upgrade Oriel, or restore an older backup.',
    )
  }
  return names
}

/** Brings the schema up to date, or only as far as `last`. Processes that start together take turns. */
export async function migrate(store: Store, last?: string): Promise<void> {
  const migrator = new Migrator({ db: store, provider: { getMigrations: async () => MIGRATIONS } })
  const { error } = await (last ? migrator.migrateTo(last) : migrator.migrateToLatest())
  if (error) throw error
}
