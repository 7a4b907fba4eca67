import { type Kysely, sql } from 'kysely'
import { ownedBy, primary, required } from './columns.ts'

export async function up(store: Kysely<unknown>): Promise<void> {
  await addVersions(store)
  await replaceSearch(store)
}

async function addVersions(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema
    .alterTable('apps')
    .addColumn('revision', 'text', (column) => column.notNull().defaultTo(''))
    .execute()
  await sql`update apps set revision = id`.execute(store)

  await schema
    .createTable('heldVersions')
    .addColumn('revision', 'text', primary)
    .addColumn('appId', 'text', ownedBy('apps.id'))
    .addColumn('descriptor', 'text', required)
    .addColumn('updatedAt', 'text', required)
    .execute()
  await schema.createIndex('heldVersionsByApp').on('heldVersions').column('appId').execute()

  await schema.alterTable('installations').addColumn('heldRevision', 'text').execute()
  await schema.dropIndex('installationsByApp').execute()
  await schema
    .createIndex('installationsByVersion')
    .on('installations')
    .columns(['appId', 'heldRevision'])
    .execute()
}

async function replaceSearch(store: Kysely<unknown>): Promise<void> {
  const { schema } = store
  await schema.dropIndex('appsByName').execute()
  await schema.alterTable('apps').dropColumn('sortName').execute()
  await schema.alterTable('apps').dropColumn('searchText').execute()

  await schema
    .createTable('appTerms')
    .addColumn('term', 'text', required)
    .addColumn('rank', 'integer', required)
    .addColumn('sortName', 'text', required)
    .addColumn('appKey', 'text', required)
    .addPrimaryKeyConstraint('appTermsKey', ['term', 'rank', 'sortName', 'appKey'])
    .execute()
  await schema
    .createTable('termCounts')
    .addColumn('term', 'text', primary)
    .addColumn('kind', 'text', required)
    .addColumn('apps', 'integer', required)
    .execute()
  await schema.createIndex('termsBySize').on('termCounts').columns(['kind', 'apps']).execute()
}
