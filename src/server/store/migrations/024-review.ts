import type { Kysely } from 'kysely'
import { ownedBy, required } from './columns.ts'

/** Holds the versions that wait for review. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('submissions')
    .addColumn('appKey', 'text', (column) => ownedBy('appKeys.key')(column).primaryKey())
    .addColumn('descriptor', 'text', required)
    .addColumn('revision', 'text', required)
    .addColumn('submittedAt', 'text', required)
    .addColumn('packageId', 'text')
    .addColumn('release', 'text')
    .execute()
}
