import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import { requireReviewed } from '../../apps/installations/held-updates.ts'
import { removeApp } from '../../apps/publishing/remove.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import { basePackageOf, publishPackage } from '../records/listing.ts'
import type { PackageStore } from '../records/package-store.ts'
import { refreshOwnersPages, type UserPackage } from '../records/user-packages.ts'
import { setTimers } from '../services/timers.ts'
import { entersCatalog, requireVetted } from './vetting.ts'

/**
 * Makes an unpacked package the running version, or the held update. The switch changes a single
 * row, so any earlier failure leaves the old version running. A version that must wait for review
 * is held too, and then `isWaiting` is set.
 */
export async function activate(
  deps: Deps<'store' | 'changes' | 'settings'>,
  actor: Actor,
  pkg: UserPackage,
  { id, app, source }: { id: string; app: App; source: string },
  { from, isHeld }: { from: 'pendingId' | 'heldId'; isHeld: boolean },
): Promise<{ isWaiting: boolean }> {
  await requireVetted(deps.store, actor, pkg, source, app)
  const isPublished = !isHeld && entersCatalog(app, source)
  const isWaiting = isPublished && (await publishPackage(deps, id, app, actor)).isWaiting
  const runs = !isHeld && !isWaiting

  await deps.store.transaction().execute(async (transaction) => {
    const ids = runs ? { runningId: id, heldId: null } : { heldId: id }
    const { numUpdatedRows } = await transaction
      .updateTable('hostedApps')
      .set({ ...ids, source, pendingId: null, failure: null })
      .where(from, '=', id)
      .executeTakeFirst()
    if (!numUpdatedRows)
      throw new OrielError('conflict', `"${pkg.slug}" was changed or removed in the meantime.`)
    if (!runs) return
    await setTimers(transaction, pkg.id, app)
    await audit(transaction, actor, 'package.installed', subjectOf(pkg, app))
  })
  refreshOwnersPages(deps.changes, pkg)
  return { isWaiting }
}

const subjectOf = ({ slug, owner }: UserPackage, { version }: App) => ({
  app: slug,
  user: owner,
  details: { version },
})

/** Activates the held update, if it is still the version that its owner reviewed. */
export async function acceptHeldUpdate(
  deps: Deps<'store' | 'changes' | 'settings'>,
  packageStore: PackageStore,
  actor: Actor,
  pkg: UserPackage,
  reviewedId: string,
): Promise<{ isWaiting: boolean }> {
  const { slug, held, pendingId, source } = pkg
  // A version that is still being installed is about to replace the held one.
  const { revision: id, app } = requireReviewed(`"${slug}"`, pendingId ? [] : [held], reviewedId)
  const outcome = await activate(
    deps,
    actor,
    pkg,
    { id, app, source },
    { from: 'heldId', isHeld: false },
  )
  await packageStore.dropUnused([pkg.runningId])
  return outcome
}

/** Removes a user package and its files, and the catalog app if that is served from them. */
export async function uninstall(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  packageStore: PackageStore,
  actor: Actor,
  pkg: UserPackage,
): Promise<void> {
  const { store } = deps
  const ids = [pkg.runningId, pkg.heldId].flatMap((id) => id ?? [])
  const listing = await getApp(store, pkg.slug, { withBlocked: true }).catch(ignoreNotFound)
  // The key may have been handed on, and the app then stays with its new publisher.
  const isOwn = listing?.publisher === actor.username && ids.includes(basePackageOf(listing) ?? '')
  if (isOwn) await removeApp(deps, listing.key, actor)

  await store.transaction().execute(async (transaction) => {
    const { numDeletedRows } = await transaction
      .deleteFrom('hostedApps')
      .where('id', '=', pkg.id)
      .executeTakeFirst()
    await transaction.deleteFrom('notificationStates').where('appId', '=', pkg.id).execute()
    await transaction
      .deleteFrom('submissions')
      .where('packageId', '=', pkg.heldId ?? '')
      .execute()
    if (numDeletedRows && pkg.app)
      await audit(transaction, actor, 'package.removed', subjectOf(pkg, pkg.app))
  })
  await packageStore.dropUnused()
  refreshOwnersPages(deps.changes, pkg)
}
