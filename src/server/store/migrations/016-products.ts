import { type Kysely, sql } from 'kysely'

/** Lets a delivery name a declared kind, and lists every app so far as one of the forge's. */
export async function up(store: Kysely<unknown>): Promise<void> {
  await store.schema.alterTable('deliveries').addColumn('kind', 'text').execute()
  await sql`
    insert into app_terms (term, rank, sort_name, app_key)
    select 'product:forge', rank, sort_name, app_key from app_terms where term = 'all:'
  `.execute(store)
  await sql`
    insert into term_counts (term, kind, apps)
    select 'product:forge', 'product', apps from term_counts where term = 'all:'
  `.execute(store)
}
