import { Migrator, sql } from 'kysely'
import { MIGRATIONS } from '../migrations/index.ts'
import type { Store } from '../tables.ts'

/** The migrations that have been applied. Throws if one of them is from a newer Oriel. */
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

/** Migrates to the latest schema, or to `last`. Processes that start together run one at a time. */
export async function migrate(store: Store, last?: string): Promise<void> {
  const migrator = new Migrator({ db: store, provider: { getMigrations: async () => MIGRATIONS } })
  const { error } = await (last ? migrator.migrateTo(last) : migrator.migrateToLatest())
  if (error) throw error
}
