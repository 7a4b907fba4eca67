import type { ColumnDefinitionBuilder as Column, Kysely } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

const unique = (column: Column) => column.unique()
const requiredAndUnique = (column: Column) => column.notNull().unique()

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await schema
    .createTable('users')
    .addColumn('id', 'text', primary)
    .addColumn('username', 'text', requiredAndUnique)
    .execute()

  await schema
    .createTable('credentials')
    .addColumn('id', 'text', primary)
    .addColumn('kind', 'text', required)
    .addColumn('secretHash', 'text', requiredAndUnique)
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('name', 'text', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('expiresAt', 'text')
    .execute()
  await schema.createIndex('credentialsByUser').on('credentials').column('userId').execute()

  await schema
    .createTable('repos')
    .addColumn('id', 'text', primary)
    .addColumn('fullName', 'text', unique)
    .addColumn('fingerprint', 'text', unique)
    .addColumn('witness', 'text')
    .execute()

  await schema
    .createTable('collaborators')
    .addColumn('repoId', 'text', ownedBy('repos.id'))
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('right', 'text', required)
    .addPrimaryKeyConstraint('collaboratorsKey', ['userId', 'repoId'])
    .execute()

  await schema
    .createTable('appKeys')
    .addColumn('key', 'text', primary)
    .addColumn('publisherId', 'text', ownedBy('users.id'))
    .execute()

  await schema
    .createTable('apps')
    .addColumn('id', 'text', primary)
    .addColumn('key', 'text', (column) => ownedBy('appKeys.key')(column).unique())
    .addColumn('sortName', 'text', required)
    .addColumn('searchText', 'text', required)
    .addColumn('descriptor', 'text', required)
    .addColumn('updatedAt', 'text', required)
    .execute()
  await schema.createIndex('appsByName').on('apps').columns(['sortName', 'key']).execute()

  await schema
    .createTable('installations')
    .addColumn('id', 'text', primary)
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('targetKind', 'text', required)
    .addColumn('targetId', 'text', required)
    .addColumn('enabled', 'integer', required)
    .addColumn('position', 'integer', required)
    .addUniqueConstraint('oncePerTarget', ['targetId', 'targetKind', 'appId'])
    .execute()
  await schema.createIndex('installationsByApp').on('installations').column('appId').execute()
}
