import type { Kysely } from 'kysely'

interface Tables {
  users: { id: string }
  metadata: { name: string; value: string }
}

/** Marks a database that is in use already, so that an upgrade adds nothing to its catalog. */
export async function up(store: Kysely<Tables>): Promise<void> {
  if (!(await store.selectFrom('users').select('id').limit(1).executeTakeFirst())) return
  await store.insertInto('metadata').values({ name: 'bundledApps', value: 'on-request' }).execute()
}
