import { type Kysely, PostgresIntrospector, sql } from 'kysely'

const ALL_WRITES = ['insert', 'update', 'delete']

/** The writes that migrations 008, 010 and 012 put a trigger on. Each is named `TABLE_EVENT`. */
const TRIGGERS = {
  // These come first, because on PostgreSQL they call the functions of `credentials`.
  accounts: ['insert', 'update'],
  apps: ALL_WRITES,
  collaborators: ALL_WRITES,
  credentials: ALL_WRITES,
  installations: ALL_WRITES,
  repos: ALL_WRITES,
}

/** Drops what served only to cache pages and to speed up searches. All of it was derived data. */
export async function up(store: Kysely<unknown>): Promise<void> {
  const isPostgres = store.introspection instanceof PostgresIntrospector
  // Earlier migrations in this transaction may have left triggers waiting for its commit.
  if (isPostgres) await sql`set constraints all immediate`.execute(store)

  for (const [table, events] of Object.entries(TRIGGERS)) {
    for (const name of events.map((event) => sql.id(`${table}_${event}`))) {
      if (isPostgres) {
        await sql`drop trigger ${name} on ${sql.id(table)}`.execute(store)
        await sql`drop function if exists ${name}`.execute(store)
      } else await sql`drop trigger ${name}`.execute(store)
    }
  }
  for (const table of ['lastWrites', 'termSets', 'appSlots'])
    await store.schema.dropTable(table).execute()
}
