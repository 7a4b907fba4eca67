import type { App } from '../../../model/app.ts'
import { isBlockedSite } from '../../apps/blocking/packages.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { notStopped } from '../../apps/catalog/stopped.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import type { Store } from '../../store/tables.ts'
import { basePackageOf } from '../records/listing.ts'
import { findUserPackage, isRunning } from '../records/user-packages.ts'

/** What one hostname under the apps domain serves. */
export interface Site {
  name: string
  packageId: string
  app: App
  /** Absent for a catalog app's site, which all users share and which issues no tokens. */
  ownerId?: string
}

/** `packageId` selects a version of a catalog app. The default is the one in the catalog. */
export async function findSite(
  store: Store,
  name: string,
  packageId?: string,
): Promise<Site | undefined> {
  const pkg = await findUserPackage(store, 'site', name)
  if (pkg) {
    if (!isRunning(pkg) || packageId || (await isBlockedSite(store, name))) return undefined
    return { name, packageId: pkg.runningId, app: pkg.app, ownerId: pkg.ownerId }
  }

  const versions = await store
    .selectFrom('packages')
    .innerJoin('apps', 'apps.key', 'packages.appKey')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .select(['packages.id', 'packages.descriptor', 'apps.key'])
    .where('site', '=', name)
    .where(notStopped({ withWithdrawn: true }))
    .execute()
  if (!versions[0]) return undefined
  const listing = packageId ? undefined : await getApp(store, versions[0].key).catch(ignoreNotFound)
  const wantedId = listing ? basePackageOf(listing) : packageId
  const version = versions.find(({ id }) => id === wantedId)
  if (!version?.descriptor) return undefined
  return { name, packageId: version.id, app: JSON.parse(version.descriptor) }
}

/**
 * The ids of a site's packages. `inUse` has those that the catalog lists or an installation runs.
 * `replaced` has those that are kept for open frames, the latest first.
 */
export async function findVersions(store: Store, name: string) {
  const uses = await store
    .selectFrom('packages')
    .innerJoin('packageUses', 'packageUses.packageId', 'packages.id')
    .innerJoin('apps', 'apps.id', 'packageUses.appId')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .select(['packages.id', 'endedAt'])
    .where('site', '=', name)
    .where(notStopped())
    .orderBy('endedAt', 'desc')
    .orderBy('packages.id')
    .execute()
  const inUse = new Set(uses.filter(({ endedAt }) => !endedAt).map(({ id }) => id))
  const replaced = new Set(uses.map(({ id }) => id).filter((id) => !inUse.has(id)))
  return { inUse: [...inUse], replaced: [...replaced] }
}
