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
import { fromNow } from '../store/time.ts'
import { reindex } from './search-index.ts'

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

/**
 * Takes an app out of the catalog and off every page, or puts it back. Its installations and their
 * data stay as they are, and no event is sent. Gives whether that changed anything.
 */
export async function setWithdrawn(
  { store, changes }: Services,
  key: string,
  isWithdrawn: boolean,
): Promise<boolean> {
  const id = await store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    return markWithdrawn(transaction, key, isWithdrawn)
  })
  if (id) changes.publish(topics.app(id))
  return id !== undefined
}

/** Gives the app's id, unless it already was as asked. */
async function markWithdrawn(transaction: Store, key: string, isWithdrawn: boolean) {
  const changed = await transaction
    .updateTable('apps')
    .set({ withdrawnAt: isWithdrawn ? fromNow() : null })
    .where('key', '=', key.toLowerCase())
    .where('withdrawnAt', isWithdrawn ? 'is' : 'is not', null)
    .returning(['id', 'descriptor'])
    .executeTakeFirst()
  if (!changed) return undefined
  const app: App = JSON.parse(changed.descriptor)
  await (isWithdrawn ? reindex(transaction, app, undefined) : reindex(transaction, undefined, app))
  // A page that was remembered without the app learns of it only by a write to its installation.
  await transaction
    .updateTable('installations')
    .set(({ ref }) => ({ enabled: ref('enabled') }))
    .where('appId', '=', changed.id)
    .execute()
  return changed.id
}

export async function isWithdrawn(store: Store, by: 'id' | 'key', value: string) {
  const app = store.selectFrom('apps').select('withdrawnAt').where(by, '=', value)
  return Boolean((await app.executeTakeFirst())?.withdrawnAt)
}

/** Reserves a key for `actor` if it is free, and locks it. Another publisher's is refused. */
export async function claimKey(transaction: Store, key: string, actor: Actor): Promise<void> {
  await transaction
    .insertInto('appKeys')
    .values({ key: key.toLowerCase(), publisherId: actor.id })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  await lockApp(transaction, key)
  await requirePublisher(transaction, key, actor)
}

/** Makes the app's other writers wait. A write that changes nothing is a lock in every dialect. */
export async function lockApp(transaction: Store, key: string): Promise<void> {
  await transaction
    .updateTable('appKeys')
    .set(({ ref }) => ({ publisherId: ref('publisherId') }))
    .where('key', '=', key.toLowerCase())
    .execute()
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
