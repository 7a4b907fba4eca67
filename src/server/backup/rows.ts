import { type Kysely, sql } from 'kysely'
import type { Store } from '../store/tables.ts'

type Row = Record<string, unknown>
/** A store whose tables are named as the database has them, so that a copy needs to know none. */
type AnyStore = Kysely<Record<string, Row>>

/** A descriptor may be a megabyte, and this many are in memory at once. */
const BATCH = 200

/** The tables of an SQLite store, each after those that it refers to. Triggers fill `last_writes`. */
async function tablesOf(sqlite: AnyStore): Promise<string[]> {
  const { rows } = await sql<{ name: string; parent: string | null }>`
    select listed.name, reference."table" as parent
    from sqlite_schema listed left join pragma_foreign_key_list(listed.name) reference
    where listed.type = 'table' and listed.name not like 'kysely%' and listed.name not like 'sqlite%'
      and listed.name != 'last_writes'
  `.execute(sqlite)
  const ordered = new Set<string>()
  function add(table: string): void {
    for (const { name, parent } of rows)
      if (name === table && parent && parent !== table) add(parent)
    ordered.add(table)
  }
  for (const { name } of rows) add(name)
  return [...ordered]
}

async function insertAll(to: AnyStore, table: string, nextRows: () => Promise<Row[]>) {
  for (let rows = await nextRows(); rows.length > 0; rows = await nextRows()) {
    await to.insertInto(table).values(rows).execute()
  }
}

/** Copies every row as of one moment, while servers go on writing. The schemas are the same. */
export function copyFromPostgres(postgres: AnyStore, sqlite: AnyStore): Promise<void> {
  const snapshot = postgres.transaction().setIsolationLevel('repeatable read')
  return snapshot.execute((from) =>
    sqlite.transaction().execute(async (to) => {
      for (const table of await tablesOf(to)) {
        await sql`declare copied cursor for select * from ${sql.id(table)}`.execute(from)
        const fetchRows = sql<Row>`fetch ${sql.lit(BATCH)} from copied`
        await insertAll(to, table, async () => (await fetchRows.execute(from)).rows)
        await sql`close copied`.execute(from)
      }
    }),
  )
}

/** Copies every row of a file that nobody writes to. The schemas are the same. */
export async function copyFromSqlite(sqlite: AnyStore, postgres: AnyStore): Promise<void> {
  await postgres.transaction().execute(async (to) => {
    for (const table of await tablesOf(sqlite)) {
      let last: unknown = Number.MIN_SAFE_INTEGER
      await insertAll(to, table, async () => {
        const rows = await sqlite
          .selectFrom(table)
          .selectAll()
          // Unnamed, it would take the name of an integer key.
          .select('rowid as rowid')
          .where('rowid', '>', last)
          .orderBy('rowid')
          .limit(BATCH)
          .execute()
        last = rows.at(-1)?.rowid
        return rows.map(({ rowid: _, ...row }) => row)
      })
    }
  })
  await sql`analyze`.execute(postgres)
}

export const untyped = (store: Store) => store.withoutPlugins() as unknown as AnyStore
