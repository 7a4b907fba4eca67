import type { Kysely } from 'kysely'
import { ownedBy, required } from './columns.ts'

/** Holds what admins fill in for their apps. */
export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('settingValues')
    .addColumn('installationId', 'text', ownedBy('installations.id'))
    .addColumn('key', 'text', required)
    .addColumn('isSecret', 'integer', required)
    .addColumn('value', 'text', required)
    .addPrimaryKeyConstraint('settingValuesKey', ['installationId', 'key'])
    .execute()
}
