import type { App } from '../../model/app.ts'
import { OrielError } from '../../model/error.ts'
import { addsToTargets } from '../../model/target.ts'
import { getApp } from '../apps/catalog.ts'
import { removeApp } from '../apps/publish.ts'
import type { Actor } from '../callers.ts'
import { ignoreNotFound } from '../http/problem.ts'
import { requireReviewed } from '../installations/held-updates.ts'
import type { Changes } from '../live/changes.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'
import type { Depot } from './depot.ts'
import type { Hosted } from './hosted.ts'
import { listPackage, packageIdOf } from './listing.ts'
import { setTimers } from './services/timers.ts'

export function tellOwner(changes: Changes, { ownerId }: Hosted): void {
  changes.publish(topics.target({ kind: 'user', id: ownerId }))
}

/**
 * Makes a complete package the one that runs, or the one that waits for consent. The switch is one
 * row, so a failure at any earlier moment leaves the old version as it was.
 */
export async function activate(
  services: Services<'store' | 'changes' | 'settings'>,
  actor: Actor,
  hosted: Hosted,
  { id, app, source }: { id: string; app: App; source: string },
  { from, isHeld }: { from: 'pendingId' | 'heldId'; isHeld: boolean },
): Promise<void> {
  // A release is in the catalog already, under its own publisher.
  if (!isHeld && addsToTargets(app) && !source.startsWith('registry:'))
    await listPackage(services, id, app, actor)

  await services.store.transaction().execute(async (transaction) => {
    const ids = isHeld ? { heldId: id } : { runningId: id, heldId: null }
    const { numUpdatedRows } = await transaction
      .updateTable('hostedApps')
      .set({ ...ids, source, pendingId: null, failure: null })
      .where(from, '=', id)
      .executeTakeFirst()
    if (!numUpdatedRows)
      throw new OrielError('conflict', `"${hosted.slug}" was changed or removed in the meantime.`)
    if (!isHeld) await setTimers(transaction, hosted.id, app)
  })
  tellOwner(services.changes, hosted)
}

/** Runs the held version, if it is still the one that its owner reviewed. */
export async function acceptHeld(
  services: Services<'store' | 'changes' | 'settings'>,
  depot: Depot,
  actor: Actor,
  hosted: Hosted,
  reviewedId: string,
): Promise<void> {
  const { slug, held, pendingId, source } = hosted
  // A version that is still being installed is about to replace the held one.
  const { revision: id, app } = requireReviewed(`"${slug}"`, pendingId ? [] : [held], reviewedId)
  await activate(services, actor, hosted, { id, app, source }, { from: 'heldId', isHeld: false })
  await depot.dropUnused([hosted.runningId])
}

/** Removes an app with its files, and the catalog's entry if this very install made that. */
export async function uninstall(
  services: Services<'store' | 'changes' | 'hooks'>,
  depot: Depot,
  actor: Actor,
  hosted: Hosted,
): Promise<void> {
  const { store } = services
  const listing = await getApp(store, hosted.slug).catch(ignoreNotFound)
  if (listing && packageIdOf(listing) === hosted.runningId)
    await removeApp(services, listing.key, actor)
  await store.deleteFrom('hostedApps').where('id', '=', hosted.id).execute()
  await store.deleteFrom('notificationStates').where('appId', '=', hosted.id).execute()
  await depot.dropUnused()
  tellOwner(services.changes, hosted)
}
