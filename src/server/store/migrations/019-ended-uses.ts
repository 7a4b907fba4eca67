import type { Kysely } from 'kysely'

/** Holds when a version went out of use, since open frames need its package for a while longer. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema.alterTable('packageUses').addColumn('endedAt', 'text').execute()
  await schema.createIndex('packageUses_endedAt').on('packageUses').column('endedAt').execute()
}
