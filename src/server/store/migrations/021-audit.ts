import type { Kysely } from 'kysely'
import { primary, required } from './columns.ts'

/** Holds the audit log. Each filter has an index that lists its entries in order. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('auditEntries')
    .addColumn('id', 'text', primary)
    .addColumn('at', 'text', required)
    .addColumn('actor', 'text')
    .addColumn('action', 'text', required)
    .addColumn('appKey', 'text')
    .addColumn('username', 'text')
    .addColumn('target', 'text')
    .addColumn('details', 'text', required)
    .execute()
  for (const column of ['actor', 'action', 'appKey', 'username', 'target']) {
    await schema
      .createIndex(`auditEntries_${column}`)
      .on('auditEntries')
      .columns([column, 'id'])
      .execute()
  }
}
