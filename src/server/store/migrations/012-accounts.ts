import { type Kysely, PostgresIntrospector, sql } from 'kysely'
import { BUCKET_LENGTH } from './008-last-writes.ts'
import { ownedBy, required } from './columns.ts'

/** Tells accounts from mere owners of folders, which were alike so far. */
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

/** A proxy's users have no login, so they are known by what they did, or else at their next visit. */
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

/** Remembered pages now depend on accounts too. Migration 008 explains these triggers. */
async function watchAccounts(store: Kysely<unknown>): Promise<void> {
  for (const event of ['insert', 'update']) {
    const trigger = `trigger accounts_${event} after ${event} on accounts`
    // The functions of `credentials` note the `user_id` of any row that they are given.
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
