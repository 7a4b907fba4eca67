import type { Kysely } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

/** Holds passwords, and the single-use links that set them. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('passwords')
    .addColumn('userId', 'text', (column) => ownedBy('users.id')(column).primaryKey())
    .addColumn('hash', 'text', required)
    .addColumn('changedAt', 'text', required)
    .execute()
  await schema
    .createTable('passwordLinks')
    .addColumn('id', 'text', primary)
    .addColumn('kind', 'text', required)
    .addColumn('secretHash', 'text', (column) => column.notNull().unique())
    .addColumn('state', 'text', required)
    .addColumn('username', 'text')
    .addColumn('createdBy', 'text')
    .addColumn('createdAt', 'text', required)
    .addColumn('expiresAt', 'text', required)
    .execute()
}
