import type { Kysely } from 'kysely'
import { ownedBy, required } from './columns.ts'

/** Holds passwords. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('passwords')
    .addColumn('userId', 'text', (column) => ownedBy('users.id')(column).primaryKey())
    .addColumn('hash', 'text', required)
    .addColumn('changedAt', 'text', required)
    .execute()
}
