import type { ColumnDefinitionBuilder as Column, Kysely } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

type Schema = Kysely<unknown>['schema']

const uniqueText = (column: Column) => column.notNull().unique()
const index = (schema: Schema, table: string, ...columns: string[]) =>
  schema.createIndex(`${table}_${columns[0]}`).on(table).columns(columns).execute()

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await createHosting(schema)
  await createReleases(schema)
  await createOffers(schema)
  await createServices(schema)
}

async function createHosting(schema: Schema): Promise<void> {
  await schema
    .createTable('packages')
    .addColumn('id', 'text', primary)
    .addColumn('source', 'text', required)
    .addColumn('descriptor', 'text')
    .addColumn('progress', 'text')
    .addColumn('leaseUntil', 'text')
    .addColumn('appKey', 'text')
    .addColumn('site', 'text')
    .execute()
  for (const column of ['leaseUntil', 'site']) await index(schema, 'packages', column)

  const version = (column: Column) => column.unique().references('packages.id').onDelete('set null')
  await schema
    .createTable('hostedApps')
    .addColumn('id', 'text', primary)
    .addColumn('ownerId', 'text', ownedBy('users.id'))
    .addColumn('slug', 'text', required)
    .addColumn('site', 'text', uniqueText)
    .addColumn('source', 'text', required)
    .addColumn('runningId', 'text', version)
    .addColumn('heldId', 'text', version)
    .addColumn('pendingId', 'text', version)
    .addColumn('failure', 'text')
    .addColumn('trustedSource', 'text')
    .addUniqueConstraint('oncePerSlug', ['ownerId', 'slug'])
    .execute()

  await schema
    .createTable('siteSecrets')
    .addColumn('secretHash', 'text', primary)
    .addColumn('kind', 'text', required)
    .addColumn('site', 'text', required)
    .addColumn('sessionId', 'text', (column) =>
      column.references('credentials.id').onDelete('cascade'),
    )
    .addColumn('expiresAt', 'text', required)
    .execute()
  for (const column of ['sessionId', 'expiresAt']) await index(schema, 'siteSecrets', column)
}

async function createReleases(schema: Schema): Promise<void> {
  await schema
    .createTable('certificates')
    .addColumn('appKey', 'text', (column) => ownedBy('appKeys.key')(column).primaryKey())
    .addColumn('pem', 'text', required)
    .execute()

  await schema
    .createTable('releases')
    .addColumn('appKey', 'text', ownedBy('apps.key'))
    .addColumn('version', 'text', required)
    .addColumn('channel', 'text', required)
    .addColumn('isNightly', 'integer', required)
    .addColumn('download', 'text', required)
    .addColumn('sha256', 'text', required)
    .addColumn('bytes', 'integer', required)
    .addColumn('signature', 'text')
    .addColumn('signedWith', 'text')
    .addColumn('descriptor', 'text', required)
    .addColumn('createdAt', 'text', required)
    .addPrimaryKeyConstraint('releasesKey', ['appKey', 'version', 'isNightly'])
    .execute()
}

async function createOffers(schema: Schema): Promise<void> {
  await schema
    .createTable('intents')
    .addColumn('id', 'text', primary)
    .addColumn('relayId', 'text', uniqueText)
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('action', 'text', required)
    .addColumn('type', 'text', required)
    .addColumn('client', 'text', required)
    .addColumn('permissions', 'text', required)
    .addColumn('expiresAt', 'text', required)
    .execute()

  await schema
    .createTable('notificationStates')
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('appId', 'text', required)
    .addColumn('stream', 'text', required)
    .addColumn('state', 'text', required)
    .addPrimaryKeyConstraint('notificationStatesKey', ['appId', 'userId', 'stream'])
    .execute()
}

async function createServices(schema: Schema): Promise<void> {
  await schema
    .createTable('serviceTimers')
    .addColumn('appId', 'text', ownedBy('hostedApps.id'))
    .addColumn('service', 'text', required)
    .addColumn('trigger', 'text', required)
    .addColumn('dueAt', 'text')
    .addPrimaryKeyConstraint('serviceTimersKey', ['appId', 'service'])
    .execute()
  await index(schema, 'serviceTimers', 'dueAt')

  await schema
    .createTable('serviceRuns')
    .addColumn('id', 'text', primary)
    .addColumn('appId', 'text', ownedBy('hostedApps.id'))
    .addColumn('service', 'text', required)
    .addColumn('event', 'text')
    .addColumn('state', 'text', required)
    .addColumn('attempts', 'integer', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('dueAt', 'text', required)
    .addColumn('outcome', 'text')
    .addColumn('log', 'text', required)
    .execute()
  await index(schema, 'serviceRuns', 'state', 'dueAt')
  await index(schema, 'serviceRuns', 'appId', 'createdAt')
}
