import type { Store } from '../tables.ts'
import { ownedBy, primary, required } from './columns.ts'

export interface CatalogTables {
  /** Replaced versions that some installation still runs. */
  heldVersions: { revision: string; appId: string; descriptor: string; updatedAt: string }
  /** The search index. Its key lists each term's apps in the order of the results. */
  appTerms: { term: string; rank: number; sortName: string; appKey: string }
  termCounts: { term: string; kind: string; apps: number }
}

export async function up(store: Store): Promise<void> {
  await addVersions(store)
  await replaceSearch(store)
}

async function addVersions(store: Store): Promise<void> {
  const { schema } = store
  await schema
    .alterTable('apps')
    .addColumn('revision', 'text', (column) => column.notNull().defaultTo(''))
    .execute()
  await store
    .updateTable('apps')
    .set(({ ref }) => ({ revision: ref('id') }))
    .execute()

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

async function replaceSearch(store: Store): Promise<void> {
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
