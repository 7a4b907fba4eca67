import { randomUUID } from 'node:crypto'
import type { Listing } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { productOf } from '../../../model/forge.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import type { Product } from '../../../model/product.ts'
import { withSurface } from '../../../model/surface.ts'
import { type Author, audit } from '../../core/audit.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { getApp, selectListings, toListing } from '../catalog/catalog.ts'
import { reindex } from '../catalog/search-index.ts'
import { rollOut } from '../installations/roll-out.ts'
import { markWithdrawn } from './withdrawal.ts'

/** A version of an app, with all that is saved along with it. */
export interface Version {
  app: App
  /** The package that has its files. */
  packageId?: string
  release?: VersionRelease
  /** For the audit log: who pushed it, which a collaborator may do for its publisher. */
  pushedBy?: string
}

interface VersionRelease {
  row: Tables['releases']
  /** False for one that leaves the catalog's version as it is, as a beta beside a stable one does. */
  isForCatalog: boolean
}

export const isForCatalog = ({ release }: Version) => release?.isForCatalog ?? true

/** Gives an app the surface that it has in its product now. Throws if it does not fit that. */
export function fitToProduct(declared: App, products: Product[]): App {
  const product = productOf(declared, products)
  const mismatch = whyMismatched(declared, products)
  if (mismatch || !product) throw new OrielError('invalid-descriptor', mismatch ?? '')
  return withSurface(declared, product)
}

/** A withdrawn or blocked app is in no list, but it is not new: its version was approved. */
export const EVEN_IF_STOPPED = { withWithdrawn: true, withBlocked: true }

export function findNewest(store: Store, key: string) {
  return selectListings(store, EVEN_IF_STOPPED)
    .where('apps.key', '=', key.toLowerCase())
    .executeTakeFirst()
}

interface AdmitOptions {
  isPreapproved?: boolean
  approvedBy?: string
}

/** Saves a version that needs no review, or has passed it. The caller holds the app's lock. */
export async function admit(
  transaction: Store,
  version: Version,
  author: Author,
  { isPreapproved = false, approvedBy }: AdmitOptions,
): Promise<Listing> {
  const { app, packageId, release, pushedBy } = version
  const key = app.key.toLowerCase()
  // A site serves only the packages that name their app.
  if (packageId)
    await transaction
      .updateTable('packages')
      .set({ appKey: key })
      .where('id', '=', packageId)
      .execute()
  const hasChanged = isForCatalog(version) && (await writeVersion(transaction, app, isPreapproved))
  const isNewRelease = release && (await saveRelease(transaction, release.row))
  if (hasChanged || isNewRelease) {
    const details = { version: app.version, channel: release?.row.channel, approvedBy, pushedBy }
    await audit(transaction, author, 'app.published', { app: key, details })
  }
  return getApp(transaction, key, EVEN_IF_STOPPED)
}

/**
 * Makes `app` the newest version, which ends a withdrawal, and returns whether that changed
 * anything. The caller holds the app's lock.
 */
export async function writeVersion(transaction: Store, app: App, isPreapproved: boolean) {
  const key = app.key.toLowerCase()
  const descriptor = JSON.stringify(app)
  const wasWithdrawn = !!(await markWithdrawn(transaction, key, false))
  const old = await findNewest(transaction, key)
  if (old?.descriptor === descriptor) return wasWithdrawn

  const row = { descriptor, revision: randomUUID(), updatedAt: fromNow() }
  const { id } = await transaction
    .insertInto('apps')
    .values({ id: randomUUID(), key, ...row })
    .onConflict((conflict) => conflict.column('key').doUpdateSet(row))
    .returning('id')
    .executeTakeFirstOrThrow()
  await recordPackageUses(transaction, { id, key, ...row })
  await reindex(transaction, old && toListing(old), app)
  if (old) await rollOut(transaction, old, app, isPreapproved)
  return true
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

/** A release replaces the one with its version, or any earlier nightly. Returns whether it differs. */
async function saveRelease(transaction: Store, row: Tables['releases']): Promise<boolean> {
  const { appKey, isNightly, version } = row
  const replaced = await transaction
    .deleteFrom('releases')
    .where((where) => where.and({ appKey, isNightly, ...(!isNightly && { version }) }))
    .returning('sha256')
    .executeTakeFirst()
  await transaction.insertInto('releases').values(row).execute()
  return replaced?.sha256 !== row.sha256
}
