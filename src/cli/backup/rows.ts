import { type Kysely, sql } from 'kysely'
import type { Store } from '../../server/store/tables.ts'

type AnyRow = Record<string, unknown>
/** A store whose tables are named as the database has them, so that a copy needs to know none. */
type AnyStore = Kysely<Record<string, AnyRow>>

/** The number of rows in memory at once. One row may hold a descriptor of a megabyte. */
const BATCH = 200

/** A copy's migrations refill their own tables, and its triggers an old schema's `last_writes`. */
export const holdsData = (table: string) => !/^(kysely|sqlite|last_writes$)/.test(table)

/** The tables of an SQLite store that hold data, each after those that it refers to. */
async function tablesOf(sqlite: AnyStore): Promise<string[]> {
  const { rows } = await sql<{ name: string; parent: string | null }>`
    select listed.name, reference."table" as parent
    from sqlite_schema listed left join pragma_foreign_key_list(listed.name) reference
    where listed.type = 'table'
  `.execute(sqlite)
  const ordered = new Set<string>()
  function add(table: string): void {
    for (const { name, parent } of rows)
      if (name === table && parent && parent !== table) add(parent)
    ordered.add(table)
  }
  for (const { name } of rows) add(name)
  return [...ordered].filter(holdsData)
}

async function countOf(store: AnyStore, table: string): Promise<number> {
  const counted = sql<{ count: number }>`select count(*) as count from ${sql.id(table)}`
  return Number((await counted.execute(store)).rows[0]?.count)
}

/** Inserts the rows that `read` gives for each table, and checks their number against the source. */
async function copyTables(
  tables: string[],
  [from, to]: [AnyStore, AnyStore],
  read: (table: string) => AsyncIterable<AnyRow[]>,
): Promise<number> {
  let total = 0
  for (const table of tables) {
    for await (const rows of read(table)) await to.insertInto(table).values(rows).execute()
    const [expected, copied] = [await countOf(from, table), await countOf(to, table)]
    if (copied !== expected)
      throw new Error(`${table} has ${expected} rows, and its copy ${copied}.`)
    total += copied
  }
  return total
}

/** Copies every row as of one moment, while servers go on writing. The schemas are the same. */
export function copyFromPostgres(postgres: AnyStore, sqlite: AnyStore): Promise<number> {
  const snapshot = postgres.transaction().setIsolationLevel('repeatable read')
  return snapshot.execute((from) =>
    sqlite.transaction().execute(async (to) =>
      copyTables(await tablesOf(to), [from, to], async function* (table) {
        await sql`declare copied cursor for select * from ${sql.id(table)}`.execute(from)
        for (;;) {
          const { rows } = await sql<AnyRow>`fetch ${sql.lit(BATCH)} from copied`.execute(from)
          if (rows.length === 0) break
          yield rows
        }
        await sql`close copied`.execute(from)
      }),
    ),
  )
}

/** Copies every row of a file that nobody writes to, within the caller's transaction. */
export async function copyFromSqlite(sqlite: AnyStore, postgres: AnyStore): Promise<void> {
  await copyTables(await tablesOf(sqlite), [sqlite, postgres], async function* (table) {
    await requireNoNul(sqlite, table)
    for (let last: unknown = Number.MIN_SAFE_INTEGER; ; ) {
      const rows = await sqlite
        .selectFrom(table)
        .selectAll()
        // Without the alias, SQLite would name this column after the table's integer key.
        .select('rowid as rowid')
        .where('rowid', '>', last)
        .orderBy('rowid')
        .limit(BATCH)
        .execute()
      if (rows.length === 0) break
      last = rows.at(-1)?.rowid
      yield rows.map(({ rowid: _, ...row }) => row)
    }
  })
  await sql`analyze`.execute(postgres)
}

/** PostgreSQL cannot store a NUL in text, and libsql would silently cut the text there. */
async function requireNoNul(sqlite: AnyStore, table: string): Promise<void> {
  const columns = sql<{ name: string }>`select name from pragma_table_info(${table})`
  for (const { name } of (await columns.execute(sqlite)).rows) {
    const hasNul = sql<boolean>`instr(cast(${sql.id(name)} as blob), x'00') > 0`
    const found = await sqlite.selectFrom(table).select(name).where(hasNul).limit(1).execute()
    if (found.length === 0) continue
    throw new Error(
      `${table}.${name} holds text with a NUL, which PostgreSQL cannot store. ` +
        'Restore without --database, or delete that row and back up again.',
    )
  }
}

export const untyped = (store: Store) => store.withoutPlugins() as unknown as AnyStore
