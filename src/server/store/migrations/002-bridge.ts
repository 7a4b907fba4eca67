import type { Kysely } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('storage')
    .addColumn('installationId', 'text', ownedBy('installations.id'))
    .addColumn('ownerId', 'text', required)
    .addColumn('key', 'text', required)
    .addColumn('value', 'text', required)
    .addColumn('bytes', 'integer', required)
    .addColumn('version', 'integer', required)
    .addPrimaryKeyConstraint('storageKey', ['installationId', 'ownerId', 'key'])
    .execute()

  await schema
    .createTable('identityGrants')
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('grantedAt', 'text', required)
    .addPrimaryKeyConstraint('identityGrantsKey', ['userId', 'appId'])
    .execute()

  await schema
    .createTable('signingKeys')
    .addColumn('purpose', 'text', primary)
    .addColumn('privateJwk', 'text', required)
    .execute()
}
