import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { addsToTargets } from '../../../model/target.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { requireReviewed } from '../../apps/installations/held-updates.ts'
import { removeApp } from '../../apps/publishing/remove.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import { basePackageOf, publishPackage } from '../records/listing.ts'
import type { PackageStore } from '../records/package-store.ts'
import { refreshOwnersPages, type UserPackage } from '../records/user-packages.ts'
import { setTimers } from '../services/timers.ts'

/**
 * Makes an unpacked package the running version, or the held update. The switch changes a single
 * row, so any earlier failure leaves the old version running.
 */
export async function activate(
  deps: Deps<'store' | 'changes' | 'settings'>,
  actor: Actor,
  pkg: UserPackage,
  { id, app, source }: { id: string; app: App; source: string },
  { from, isHeld }: { from: 'pendingId' | 'heldId'; isHeld: boolean },
): Promise<void> {
  // A release is in the catalog already, under its own publisher.
  if (!isHeld && addsToTargets(app) && !source.startsWith('registry:'))
    await publishPackage(deps, id, app, actor)

  await deps.store.transaction().execute(async (transaction) => {
    const ids = isHeld ? { heldId: id } : { runningId: id, heldId: null }
    const { numUpdatedRows } = await transaction
      .updateTable('hostedApps')
      .set({ ...ids, source, pendingId: null, failure: null })
      .where(from, '=', id)
      .executeTakeFirst()
    if (!numUpdatedRows)
      throw new OrielError('conflict', `"${pkg.slug}" was changed or removed in the meantime.`)
    if (!isHeld) await setTimers(transaction, pkg.id, app)
  })
  refreshOwnersPages(deps.changes, pkg)
}

/** Activates the held update, if it is still the version that its owner reviewed. */
export async function acceptHeldUpdate(
  deps: Deps<'store' | 'changes' | 'settings'>,
  packageStore: PackageStore,
  actor: Actor,
  pkg: UserPackage,
  reviewedId: string,
): Promise<void> {
  const { slug, held, pendingId, source } = pkg
  // A version that is still being installed is about to replace the held one.
  const { revision: id, app } = requireReviewed(`"${slug}"`, pendingId ? [] : [held], reviewedId)
  await activate(deps, actor, pkg, { id, app, source }, { from: 'heldId', isHeld: false })
  await packageStore.dropUnused([pkg.runningId])
}

/** Removes a user package and its files, and the catalog app if that is served from them. */
export async function uninstall(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  packageStore: PackageStore,
  actor: Actor,
  pkg: UserPackage,
): Promise<void> {
  const { store } = deps
  const listing = await getApp(store, pkg.slug).catch(ignoreNotFound)
  if (listing && basePackageOf(listing) === pkg.runningId) await removeApp(deps, listing.key, actor)
  await store.deleteFrom('hostedApps').where('id', '=', pkg.id).execute()
  await store.deleteFrom('notificationStates').where('appId', '=', pkg.id).execute()
  await packageStore.dropUnused()
  refreshOwnersPages(deps.changes, pkg)
}
