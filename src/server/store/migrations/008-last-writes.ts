import { type Kysely, PostgresIntrospector, sql } from 'kysely'
import { primary, required } from './columns.ts'

/** Ids are hexadecimal, so there are at most 4,096 buckets, and none ever needs deleting. */
export const BUCKET_LENGTH = 3

/** The tables that the page cache read, and the id that a write to each affects. */
const WATCHED = {
  apps: 'id',
  collaborators: 'repo_id',
  credentials: 'user_id',
  installations: 'target_id',
}
const ROW_OF = { insert: 'new', update: 'new', delete: 'old' }

export async function up(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema
    .createTable('lastWrites')
    .addColumn('bucket', 'text', primary)
    .addColumn('version', 'bigint', required)
    .execute()
  await schema.createIndex('lastWritesByVersion').on('lastWrites').column('version').execute()

  for (const [table, column] of Object.entries(WATCHED)) await watch(store, table, column)
}

/** Adds triggers that record every write to `table` under the id in `column`. */
export async function watch(store: Kysely<unknown>, table: string, column: string) {
  const isPostgres = store.introspection instanceof PostgresIntrospector
  const trigger = isPostgres ? postgresTrigger : sqliteTrigger
  for (const [event, row] of Object.entries(ROW_OF)) {
    const statement = trigger(`${table}_${event}`, `${event} on ${table}`, note(`${row}.${column}`))
    await sql.raw(statement).execute(store)
  }
}

const note = (id: string) => `
  insert into last_writes
  values (substr(${id}, 1, ${BUCKET_LENGTH}), (select coalesce(max(version), 0) + 1 from last_writes))
  on conflict (bucket) do update set version = excluded.version;`

const sqliteTrigger = (name: string, event: string, body: string) =>
  `create trigger ${name} after ${event} begin ${body} end`

/**
 * The lock makes versions appear in order. It is taken at commit, after every other lock, so it
 * cannot deadlock. A migration that writes to a watched table and then alters it must first run
 * `set constraints all immediate`.
 */
const postgresTrigger = (name: string, event: string, body: string) => `
  create function ${name}() returns trigger language plpgsql as $$ begin
    perform pg_advisory_xact_lock(hashtext('last_writes'));
    ${body}
    return null;
  end $$;
  create constraint trigger ${name} after ${event} initially deferred
  for each row execute function ${name}()`
