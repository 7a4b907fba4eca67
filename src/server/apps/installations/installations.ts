import { randomUUID } from 'node:crypto'
import type { Listing } from '../../../api/contract/apps.ts'
import type { EnabledApp, InstalledApp } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_APPS_PER_TARGET } from '../../../model/limits.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import { type TargetRef, whyNotInstallable } from '../../../model/target.ts'
import type { Actor, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import type { Settings } from '../../core/settings.ts'
import type { Store } from '../../store/tables.ts'
import { getApp } from '../catalog/catalog.ts'
import { lockApp } from '../catalog/keys.ts'
import { isBlocked } from '../catalog/stopped.ts'
import { auditOn } from './audit-on.ts'
import { EVERYWHERE, topicOf } from './everywhere.ts'
import { requireReviewed } from './held-updates.ts'
import { selectInstalled, toInstalledApp } from './installed.ts'
import { runVersion } from './roll-out.ts'
import { onAny } from './running.ts'
import { setEnabled } from './toggle.ts'

/** Every app on a target's list, switched on or off, or blocked. */
export async function installedApps(store: Store, target: TargetRef): Promise<InstalledApp[]> {
  const rows = await selectInstalled(store, target, { withBlocked: true })
    .orderBy('position')
    .execute()
  return rows.map(toInstalledApp)
}

/**
 * Switches an app on, as consent to the version `reviewed.revision`. That must be a version that
 * already runs there, or the newest, in which case a held update is accepted too.
 */
export async function enableApp(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  target: TargetAccess,
  reviewed: Pick<Listing, 'key' | 'revision'>,
  admin?: Actor,
): Promise<EnabledApp> {
  const { app } = await findReviewed(deps.settings, deps.store, target, reviewed)
  const prepared = await deps.hooks.beforeEnable({ appId: app.id, app, target, admin })
  try {
    await deps.store.transaction().execute(async (transaction) => {
      await lockApp(transaction, reviewed.key)
      // `beforeEnable` may have waited for the app's server, so check again under the lock.
      const { present, isNewest } = await findReviewed(deps.settings, transaction, target, reviewed)
      const installationId = present?.id ?? (await addInstallation(transaction, target, app))
      if (app.revision !== present?.app.revision)
        await runVersion(transaction, installationId, app.id, isNewest ? null : app.revision)
      if (isNewest && present?.app.update)
        await auditOn(transaction, admin, 'app.consented', { app, target })
      await prepared?.complete(transaction, installationId)
      const toggle = { installationId, appId: app.id, app, target, enabled: true }
      if (await setEnabled(deps.hooks, transaction, toggle, admin))
        await auditOn(transaction, admin, 'app.enabled', toggle)
    })
  } catch (error) {
    await prepared?.abandon?.()
    throw error
  }
  deps.changes.publish(topicOf(target))
  return { ...app, enabled: true, redirect: prepared?.redirect }
}

/** Finds the version that an admin agreed to. Throws if it cannot be installed on the target. */
async function findReviewed(
  settings: Settings,
  store: Store,
  target: TargetAccess,
  reviewed: Pick<Listing, 'key' | 'revision'>,
) {
  const newest = await getApp(store, reviewed.key, { withBlocked: true })
  if (await isBlocked(store, newest.key))
    throw new OrielError('forbidden', `The operator has blocked ${newest.name}.`)
  const present = await findInstallation(store, target, newest)
  const everywhere = await findInstallation(store, EVERYWHERE, newest)
  const operators = everywhere?.app.enabled ? { ...everywhere.app, update: undefined } : undefined
  const app = requireReviewed(newest.name, [newest, present?.app, operators], reviewed.revision)
  const reason =
    whyNotInstallable(target.kind, app, settings.origin) ?? whyMismatched(app, settings.products)
  if (reason) throw new OrielError('not-installable', reason)
  return { app, present, isNewest: app === newest }
}

/** Switches an app off. It keeps its position and its data, unless `forget` is set. */
export async function disableApp(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  target: TargetAccess,
  listing: Listing,
  { forget = false, admin }: { forget?: boolean; admin?: Actor } = {},
): Promise<void> {
  await deps.store.transaction().execute(async (transaction) => {
    const present = await findInstallation(transaction, target, listing)
    if (!present) return
    const { id, app } = present
    const toggle = { installationId: id, appId: app.id, app, target, enabled: false }
    const wasOn = await setEnabled(deps.hooks, transaction, toggle)
    if (forget) await transaction.deleteFrom('installations').where('id', '=', id).execute()
    if (wasOn || forget)
      await auditOn(transaction, admin, 'app.disabled', toggle, forget ? { removed: true } : {})
  })
  deps.changes.publish(topicOf(target))
}

export async function findInstallation(store: Store, target: TargetRef, app: Listing) {
  const row = await selectInstalled(store, target, { withBlocked: true, withWithdrawn: true })
    .where('apps.id', '=', app.id)
    .executeTakeFirst()
  return row && { id: row.installationId, app: toInstalledApp(row) }
}

/** Puts an app at the end of a target's list, switched off. */
async function addInstallation(
  transaction: Store,
  target: TargetRef,
  app: Listing,
): Promise<string> {
  const present = await transaction
    .selectFrom('installations')
    .select('position')
    .where(onAny([target]))
    .where('isAdded', '=', 1)
    .execute()
  if (present.length >= MAX_APPS_PER_TARGET) {
    throw new OrielError(
      'not-installable',
      `The list has reached its limit of ${MAX_APPS_PER_TARGET} apps. Remove one first.`,
    )
  }
  const position = Math.max(0, ...present.map((row) => row.position)) + 1
  const place = { appId: app.id, targetKind: target.kind, targetId: target.id }
  const { id } = await transaction
    .insertInto('installations')
    .values({ id: randomUUID(), ...place, enabled: 0, position })
    // The target may have data from a time when the app was enabled everywhere.
    .onConflict((conflict) =>
      conflict.columns(['targetId', 'targetKind', 'appId']).doUpdateSet({ isAdded: 1, position }),
    )
    .returning('id')
    .executeTakeFirstOrThrow()
  return id
}
