import type { Kysely } from 'kysely'
import { primary, required } from './columns.ts'

/** Holds what a sign-in popup leaves for its frame. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('relayMessages')
    .addColumn('id', 'text', primary)
    .addColumn('sentAt', 'text', required)
    .addColumn('body', 'text', required)
    .execute()
  await schema.createIndex('relayMessages_sentAt').on('relayMessages').column('sentAt').execute()
}
