import { type Kysely, PostgresIntrospector, sql } from 'kysely'
import { BUCKET_LENGTH } from './008-last-writes.ts'
import { ownedBy, required } from './columns.ts'

/** Separates users who have an account from names that only own a folder of repositories. */
export async function up(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema
    .createTable('signInRequests')
    .addColumn('issuer', 'text', required)
    .addColumn('subject', 'text', required)
    .addColumn('code', 'text', required)
    .addColumn('username', 'text', required)
    .addColumn('description', 'text', required)
    .addColumn('askedAt', 'text', required)
    .addPrimaryKeyConstraint('signInRequestsKey', ['issuer', 'subject'])
    .execute()

  await schema
    .createTable('accounts')
    .addColumn('userId', 'text', (column) => ownedBy('users.id')(column).primaryKey())
    .addColumn('isApproved', 'integer', required)
    .execute()
  await approveExistingAccounts(store)
  await watchAccounts(store)
}

/** A proxy's users have no login, so they are found by their data, or else at their next visit. */
async function approveExistingAccounts(store: Kysely<unknown>): Promise<void> {
  await sql`
    insert into accounts select id, 1 from users where id in (
      select user_id from logins
      union select user_id from credentials
      union select user_id from oauth_grants
      union select user_id from identity_grants
      union select owner_id from hosted_apps
      union select target_id from installations
    )
  `.execute(store)
  const { rows } = await sql<{ name: string }>`
    select full_name as name from repos where full_name is not null and id in (
      select target_id from installations union select repo_id from collaborators
    )
  `.execute(store)
  for (const owner of new Set(rows.map(({ name }) => name.split('/')[0]))) {
    await sql`
      insert into accounts select id, 1 from users where username = ${owner} on conflict do nothing
    `.execute(store)
  }
}

/** Extends the triggers of migration 008 to `accounts`, which the page cache also read. */
async function watchAccounts(store: Kysely<unknown>): Promise<void> {
  for (const event of ['insert', 'update']) {
    const trigger = `trigger accounts_${event} after ${event} on accounts`
    // The trigger functions of `credentials` work on any row that has a `user_id`.
    const statement =
      store.introspection instanceof PostgresIntrospector
        ? `create constraint ${trigger} initially deferred
           for each row execute function credentials_${event}()`
        : `create ${trigger} begin
             insert into last_writes values (
               substr(new.user_id, 1, ${BUCKET_LENGTH}),
               (select coalesce(max(version), 0) + 1 from last_writes)
             ) on conflict (bucket) do update set version = excluded.version;
           end`
    await sql.raw(statement).execute(store)
  }
}
