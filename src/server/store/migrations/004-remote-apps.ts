import type { Kysely } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

type Schema = Kysely<unknown>['schema']

export async function up({ schema }: Kysely<unknown>): Promise<void> {
  await createOutbox(schema)
  await createOAuth(schema)

  await schema
    .createTable('notifications')
    .addColumn('id', 'text', primary)
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('stream', 'text', required)
    .addColumn('title', 'text', required)
    .addColumn('body', 'text', required)
    .addColumn('link', 'text')
    .addColumn('createdAt', 'text', required)
    .addColumn('isRead', 'integer', required)
    .addUniqueConstraint('oncePerStream', ['userId', 'stream'])
    .execute()

  await schema
    .createTable('repoProgress')
    .addColumn('repoId', 'text', (column) => ownedBy('repos.id')(column).primaryKey())
    .addColumn('gitDir', 'text', required)
    .addColumn('refs', 'text', required)
    .addColumn('source', 'text')
    .addColumn('appKey', 'text', (column) => column.unique())
    .addColumn('report', 'text', required)
    .execute()

  await schema
    .createTable('logins')
    .addColumn('issuer', 'text', required)
    .addColumn('subject', 'text', required)
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addPrimaryKeyConstraint('loginsKey', ['issuer', 'subject'])
    .addUniqueConstraint('oncePerIssuer', ['userId', 'issuer'])
    .execute()
}

async function createOutbox(schema: Schema): Promise<void> {
  await schema
    .createTable('appCredentials')
    .addColumn('appKey', 'text', (column) => ownedBy('appKeys.key')(column).primaryKey())
    .addColumn('signingSecret', 'text', required)
    .addColumn('clientSecretHash', 'text')
    .addColumn('redirectUris', 'text', required)
    .execute()

  await schema
    .createTable('deliveries')
    .addColumn('id', 'text', primary)
    .addColumn('appKey', 'text', ownedBy('appKeys.key'))
    .addColumn('installationId', 'text', required)
    .addColumn('lane', 'text', required)
    .addColumn('position', 'integer', required)
    .addColumn('event', 'text', required)
    .addColumn('resource', 'text', required)
    .addColumn('url', 'text', required)
    .addColumn('format', 'text', required)
    .addColumn('data', 'text', required)
    .addColumn('state', 'text', required)
    .addColumn('attempts', 'integer', required)
    .addColumn('createdAt', 'text', required)
    .addColumn('dueAt', 'text', required)
    .addColumn('giveUpAt', 'text', required)
    .addColumn('outcome', 'text')
    .execute()
  const index = (name: string, columns: string[]) =>
    schema.createIndex(name).on('deliveries').columns(columns).execute()
  await index('deliveriesByDueTime', ['state', 'dueAt'])
  await index('deliveriesByLane', ['lane', 'state', 'position'])
  await index('deliveriesByApp', ['appKey', 'createdAt'])
}

async function createOAuth(schema: Schema): Promise<void> {
  await schema
    .createTable('oauthGrants')
    .addColumn('id', 'text', primary)
    .addColumn('userId', 'text', ownedBy('users.id'))
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('scope', 'text', required)
    .addColumn('grantedAt', 'text', required)
    .addUniqueConstraint('oncePerApp', ['userId', 'appId'])
    .execute()

  await schema
    .createTable('oauthTokens')
    .addColumn('secretHash', 'text', primary)
    .addColumn('kind', 'text', required)
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('grantId', 'text', (column) =>
      column.references('oauthGrants.id').onDelete('cascade'),
    )
    .addColumn('family', 'text', required)
    .addColumn('scope', 'text', required)
    .addColumn('expiresAt', 'text', required)
    .addColumn('isSpent', 'integer', required)
    .addColumn('redirectUri', 'text')
    .addColumn('codeChallenge', 'text')
    .execute()
  for (const column of ['family', 'grantId', 'expiresAt']) {
    await schema.createIndex(`oauthTokens_${column}`).on('oauthTokens').column(column).execute()
  }
}
