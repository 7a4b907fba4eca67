import { type Kysely, sql } from 'kysely'
import { primary, required } from './columns.ts'

export async function up(store: Kysely<unknown>): Promise<void> {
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

  // The rules for terms changed. The server fills an empty index when it starts.
  await sql`delete from app_terms`.execute(store)
  await sql`delete from term_counts`.execute(store)
}
