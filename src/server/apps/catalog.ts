import { randomUUID } from 'node:crypto'
import type { Listing } from '../../api/contract/apps.ts'
import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import type { Actor } from '../http/router.ts'
import { switchOffEverywhere } from '../installations/toggle.ts'
import { rollOut } from '../installations/updates.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'
import { claimKey, lockApp, requirePublisher } from './keys.ts'
import { reindex } from './search-index.ts'
import { markWithdrawn } from './withdrawal.ts'

/** The apps in the catalog, which those that are withdrawn are not. */
export function selectListings(store: Store) {
  return store
    .selectFrom('apps')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select([
      'apps.id',
      'apps.descriptor',
      'apps.revision',
      'apps.updatedAt',
      'users.username as publisher',
    ])
    .where('apps.withdrawnAt', 'is', null)
}

type ListingRow = Pick<Listing, 'id' | 'publisher' | 'revision' | 'updatedAt'> & {
  descriptor: string
}

export function toListing({ id, publisher, revision, updatedAt, descriptor }: ListingRow): Listing {
  const app: App = JSON.parse(descriptor)
  return { ...app, id, publisher, revision, updatedAt }
}

export async function getApp(store: Store, key: string): Promise<Listing> {
  const row = await selectListings(store)
    .where('apps.key', '=', key.toLowerCase())
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `There is no app with the key "${key}".`)
  return toListing(row)
}

export interface PublishOptions {
  /** No installation waits for its admin. Only for apps that the host itself vouches for. */
  isPreapproved?: boolean
}

/** Registers an app, or replaces the one with its key. */
export async function publishApp(
  { store, changes }: Services,
  app: App,
  actor: Actor,
  { isPreapproved = false }: PublishOptions = {},
): Promise<{ listing: Listing; isNew: boolean }> {
  const key = app.key.toLowerCase()
  const descriptor = JSON.stringify(app)
  const published = await store.transaction().execute(async (transaction) => {
    await claimKey(transaction, key, actor)
    await markWithdrawn(transaction, key, false)
    const old = await selectListings(transaction).where('apps.key', '=', key).executeTakeFirst()
    if (old?.descriptor !== descriptor) {
      const row = { descriptor, revision: randomUUID(), updatedAt: new Date().toISOString() }
      await transaction
        .insertInto('apps')
        .values({ id: randomUUID(), key, ...row })
        .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
        .execute()
      await reindex(transaction, old && toListing(old), app)
      if (old) await rollOut(transaction, old, app, isPreapproved)
    }
    return { listing: await getApp(transaction, key), isNew: !old }
  })
  changes.publish(topics.app(published.listing.id))
  return published
}

/** Removes an app and its installations. Its key stays its publisher's. */
export async function removeApp(services: Services, key: string, actor: Actor): Promise<void> {
  const id = await services.store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    await markWithdrawn(transaction, key, false)
    const app = await getApp(transaction, key)
    await requirePublisher(transaction, key, actor)
    await switchOffEverywhere(services, transaction, app.id)
    await reindex(transaction, app, undefined)
    await transaction.deleteFrom('apps').where('id', '=', app.id).execute()
    return app.id
  })
  services.changes.publish(topics.app(id))
}
