import type { Kysely } from 'kysely'

/** Lets the operator block an app. The block is on its key, which outlives the app. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema.alterTable('appKeys').addColumn('blockedAt', 'text').execute()
}
