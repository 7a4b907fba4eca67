import { randomUUID } from 'node:crypto'
import type { Listing } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { productOf } from '../../../model/forge.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import { withSurface } from '../../../model/surface.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { isLower } from '../../lib/versions.ts'
import { topics } from '../../store/changes.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { getApp, selectListings, toListing } from '../catalog/catalog.ts'
import { claimKey, lockApp, requirePublisher } from '../catalog/keys.ts'
import { reindex } from '../catalog/search-index.ts'
import { rollOut } from '../installations/roll-out.ts'
import { switchOffEverywhere } from '../installations/toggle.ts'
import { markWithdrawn } from './withdrawal.ts'

export interface PublishOptions {
  /** Whether the version may be lower than the catalog's. By default it may. */
  allowLower?: boolean
  /** No installation holds the update. Use this only for apps that the host itself vouches for. */
  isPreapproved?: boolean
}

export interface Published {
  listing: Listing
  isNew: boolean
  /** What the catalog had before, unless the app is new. */
  previous?: Listing
}

/** Registers an app, or replaces the one with its key. */
export async function publishApp(
  { store, changes, settings }: Deps<'store' | 'changes' | 'settings'>,
  declared: App,
  actor: Actor,
  { allowLower = true, isPreapproved = false }: PublishOptions = {},
): Promise<Published> {
  const product = productOf(declared, settings.products)
  const mismatch = whyMismatched(declared, settings.products)
  if (mismatch || !product) throw new OrielError('invalid-descriptor', mismatch ?? '')

  const app = withSurface(declared, product)
  const key = app.key.toLowerCase()
  const published = await store.transaction().execute(async (transaction) => {
    await claimKey(transaction, key, actor)
    await markWithdrawn(transaction, key, false)
    const previous = await writeVersion(transaction, app, isPreapproved)
    if (previous && !allowLower) refuseLower(app, previous)
    return { listing: await getApp(transaction, key), isNew: !previous, previous }
  })
  changes.publish(topics.app(published.listing.id))
  return published
}

function refuseLower({ key, version }: App, listed: Listing): void {
  if (!isLower(version, listed.version)) return
  throw new OrielError(
    'conflict',
    `The catalog has version ${listed.version} of "${key}", and ${version} is lower. Raise "version" in the descriptor, even to go back to earlier files.`,
  )
}

/**
 * Makes `app` the newest version, unless it is that already, and returns the one before. The caller
 * holds the app's lock.
 */
export async function writeVersion(transaction: Store, app: App, isPreapproved: boolean) {
  const key = app.key.toLowerCase()
  const descriptor = JSON.stringify(app)
  const old = await selectListings(transaction).where('apps.key', '=', key).executeTakeFirst()
  const previous = old && toListing(old)
  if (old?.descriptor !== descriptor) {
    const row = { descriptor, revision: randomUUID(), updatedAt: fromNow() }
    const { id } = await transaction
      .insertInto('apps')
      .values({ id: randomUUID(), key, ...row })
      .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
      .returning('id')
      .executeTakeFirstOrThrow()
    await recordPackageUses(transaction, { id, key, ...row })
    await reindex(transaction, previous, app)
    if (old) await rollOut(transaction, old, app, isPreapproved)
  }
  return previous
}

/**
 * Keeps each package that a version links into, for as long as the version is in use. `baseUrl`
 * names its own package, and a publisher may link to the app's earlier ones from any other field.
 */
async function recordPackageUses(
  transaction: Store,
  { id: appId, key, revision, descriptor }: Omit<Tables['apps'], 'updatedAt' | 'withdrawnAt'>,
): Promise<void> {
  const packages = await transaction
    .selectFrom('packages')
    .select('id')
    .where('appKey', '=', key)
    .execute()
  const uses = packages
    .filter(({ id }) => descriptor.includes(`/-/${id}/`))
    .map(({ id }) => ({ packageId: id, appId, revision }))
  if (uses.length > 0) await transaction.insertInto('packageUses').values(uses).execute()
}

/** Removes an app and its installations. The key stays reserved for its publisher. */
export async function removeApp(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  key: string,
  actor: Actor,
): Promise<void> {
  const id = await deps.store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    await markWithdrawn(transaction, key, false)
    const app = await getApp(transaction, key)
    await requirePublisher(transaction, key, actor)
    await switchOffEverywhere(deps.hooks, transaction, app.id)
    await reindex(transaction, app, undefined)
    await transaction.deleteFrom('apps').where('id', '=', app.id).execute()
    return app.id
  })
  deps.changes.publish(topics.app(id))
}
