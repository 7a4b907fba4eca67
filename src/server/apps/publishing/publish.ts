import { randomUUID } from 'node:crypto'
import type { Listing } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { getApp, selectListings, toListing } from '../catalog/catalog.ts'
import { claimKey, lockApp, requirePublisher } from '../catalog/keys.ts'
import { reindex } from '../catalog/search-index.ts'
import { rollOut } from '../installations/roll-out.ts'
import { switchOffEverywhere } from '../installations/toggle.ts'
import { markWithdrawn } from './withdrawal.ts'

interface PublishOptions {
  /** No installation holds the update. Use this only for apps that the host itself vouches for. */
  isPreapproved?: boolean
  /** The package that the app's files are served from. */
  packageId?: string
}

/** Registers an app, or replaces the one with its key. */
export async function publishApp(
  { store, changes }: Deps<'store' | 'changes'>,
  app: App,
  actor: Actor,
  { isPreapproved = false, packageId }: PublishOptions = {},
): Promise<{ listing: Listing; isNew: boolean }> {
  const key = app.key.toLowerCase()
  const descriptor = JSON.stringify(app)
  const published = await store.transaction().execute(async (transaction) => {
    await claimKey(transaction, key, actor)
    await markWithdrawn(transaction, key, false)
    const old = await selectListings(transaction)
      .select('packageId')
      .where('apps.key', '=', key)
      .executeTakeFirst()
    if (old?.descriptor !== descriptor) {
      const row = {
        descriptor,
        revision: randomUUID(),
        updatedAt: fromNow(),
        packageId: packageId ?? (await findReusedPackage(transaction, app)),
      }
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

/** A descriptor that is registered by hand may link into one of the app's packages. */
async function findReusedPackage(transaction: Store, app: App): Promise<string | null> {
  const { key, baseUrl, icon, screenshots = [], modules, assets } = app
  const urls = [baseUrl, ...[...modules, ...assets].map(({ url }) => url), icon, ...screenshots]
  const packages = await transaction
    .selectFrom('packages')
    .select('id')
    .where('appKey', '=', key.toLowerCase())
    .execute()
  const [reused] = urls.flatMap((url) => packages.filter(({ id }) => url?.includes(`/-/${id}/`)))
  return reused?.id ?? null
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
