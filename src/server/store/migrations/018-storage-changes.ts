import type { Kysely } from 'kysely'
import { ownedBy, required } from './columns.ts'

/** Holds when each stored key last changed, from which pages learn what to tell their frames. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('storageChanges')
    .addColumn('installationId', 'text', ownedBy('installations.id'))
    .addColumn('ownerId', 'text', required)
    .addColumn('key', 'text', required)
    .addColumn('writer', 'text', required)
    .addColumn('changedAt', 'text', required)
    .addPrimaryKeyConstraint('storageChangesKey', ['installationId', 'ownerId', 'key'])
    .execute()
  await schema
    .createIndex('storageChanges_changedAt')
    .on('storageChanges')
    .columns(['installationId', 'changedAt'])
    .execute()
}
