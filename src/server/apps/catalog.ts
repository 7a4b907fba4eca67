import { randomUUID } from 'node:crypto'
import { sql } from 'kysely'
import type { CatalogPage, CatalogQuery, Listing } from '../../api/contract/apps.ts'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import { rangeOf, toPage } from '../http/paging.ts'
import type { Actor } from '../http/router.ts'
import { switchOffEverywhere } from '../installations/toggle.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'

export function selectListings(store: Store) {
  return store
    .selectFrom('apps')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select(['apps.id', 'apps.descriptor', 'apps.updatedAt', 'users.username as publisher'])
}

export function toListing(row: {
  id: string
  descriptor: string
  updatedAt: string
  publisher: string
}): Listing {
  const app: App = JSON.parse(row.descriptor)
  return { ...app, id: row.id, publisher: row.publisher, updatedAt: row.updatedAt }
}

export async function getApp(store: Store, key: string): Promise<Listing> {
  const row = await selectListings(store)
    .where('apps.key', '=', key.toLowerCase())
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `There is no app with the key "${key}".`)
  return toListing(row)
}

export async function searchApps(store: Store, query: CatalogQuery): Promise<CatalogPage> {
  const { skip, limit } = rangeOf(query)
  let matches = selectListings(store).orderBy('apps.sortName').orderBy('apps.key')
  for (const word of query.q.toLowerCase().split(/\s+/).filter(Boolean)) {
    const pattern = `%${word.replace(/[!%_]/g, '!$&')}%`
    matches = matches.where(sql<boolean>`${sql.ref('apps.searchText')} like ${pattern} escape '!'`)
  }
  const { items, next } = toPage(await matches.offset(skip).limit(limit).execute(), query)
  return { apps: items.map(toListing), next }
}

/** Registers an app, or replaces the one with its key. */
export async function publishApp(
  { store, changes }: Services,
  app: App,
  actor: Actor,
): Promise<{ listing: Listing; isNew: boolean }> {
  const key = app.key.toLowerCase()
  const newId = randomUUID()
  const row = {
    sortName: app.name.toLowerCase(),
    searchText: [app.key, app.name, app.description?.slice(0, 1000)].join(' ').toLowerCase(),
    descriptor: JSON.stringify(app),
    updatedAt: new Date().toISOString(),
  }
  const listing = await store.transaction().execute(async (transaction) => {
    await transaction
      .insertInto('appKeys')
      .values({ key, publisherId: actor.id })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    await requirePublisher(transaction, key, actor)
    await transaction
      .insertInto('apps')
      .values({ id: newId, key, ...row })
      .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
      .execute()
    return getApp(transaction, key)
  })
  changes.publish(topics.app(listing.id))
  return { listing, isNew: listing.id === newId }
}

/** Removes an app and its installations. Its key stays its publisher's. */
export async function removeApp(services: Services, key: string, actor: Actor): Promise<void> {
  const id = await services.store.transaction().execute(async (transaction) => {
    const { id } = await getApp(transaction, key)
    await requirePublisher(transaction, key, actor)
    await switchOffEverywhere(services, transaction, id)
    await transaction.deleteFrom('apps').where('id', '=', id).execute()
    return id
  })
  services.changes.publish(topics.app(id))
}

export async function requirePublisher(store: Store, key: string, actor: Actor): Promise<void> {
  const { publisherId } = await store
    .selectFrom('appKeys')
    .select('publisherId')
    .where('key', '=', key.toLowerCase())
    .executeTakeFirstOrThrow()
  if (publisherId !== actor.id && !actor.isOperator) {
    throw new OrielError('forbidden', `The key "${key}" belongs to another publisher.`)
  }
}
