import { reindex } from '../../apps/search-index.ts'
import type { Store } from '../tables.ts'
import { primary, required } from './columns.ts'

export interface TermSetTables {
  /** A small number for each app, which is its bit in a term's set. */
  appSlots: { slot: number; sortName: string; appKey: string }
  /** The apps that have a common term, as bits in base64. */
  termSets: { term: string; slots: string }
}

export async function up(store: Store): Promise<void> {
  const { schema } = store
  await schema
    .createTable('appSlots')
    .addColumn('slot', 'integer', primary)
    .addColumn('sortName', 'text', required)
    .addColumn('appKey', 'text', (column) => column.notNull().unique())
    .execute()
  await schema
    .createTable('termSets')
    .addColumn('term', 'text', (column) =>
      column.primaryKey().references('termCounts.term').onDelete('cascade'),
    )
    .addColumn('slots', 'text', required)
    .execute()

  // `reindex` writes today's schema, so this belongs in the newest migration that changes the index.
  await store.deleteFrom('appTerms').execute()
  await store.deleteFrom('termCounts').execute()
  for (const { descriptor } of await store.selectFrom('apps').select('descriptor').execute()) {
    await reindex(store, undefined, JSON.parse(descriptor))
  }
}
