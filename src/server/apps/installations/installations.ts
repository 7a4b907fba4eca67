import { randomUUID } from 'node:crypto'
import type { ExpressionBuilder } from 'kysely'
import type { Listing } from '../../../api/contract/apps.ts'
import type { EnabledApp, InstalledApp } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { MAX_APPS_PER_TARGET } from '../../../model/limits.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import type { Installation } from '../../../model/page.ts'
import { type TargetRef, whyNotInstallable } from '../../../model/target.ts'
import type { Actor, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import type { Settings } from '../../core/settings.ts'
import { topics } from '../../store/changes.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { getApp } from '../catalog/catalog.ts'
import { lockApp } from '../catalog/keys.ts'
import { requireReviewed } from './held-updates.ts'
import { selectInstalled, toInstalledApp } from './installed.ts'
import { acceptUpdate } from './roll-out.ts'
import { selectInstallations, withApp } from './running.ts'
import { setEnabled } from './toggle.ts'

const onAny = (targets: TargetRef[]) => (where: ExpressionBuilder<Tables, 'installations'>) =>
  where.or(targets.map(({ kind, id }) => where.and({ targetId: id, targetKind: kind })))

/** The installations that are switched on at any of `targets`, in the order they were added. */
export async function activeInstallations(
  store: Store,
  targets: TargetRef[],
): Promise<Installation[]> {
  const rows = await selectInstallations(store)
    .where(onAny(targets))
    .where('enabled', '=', 1)
    .orderBy('position')
    .orderBy('targetKind')
    .execute()
  return rows.map(withApp).map(({ id, targetKind, app }) => ({ id, target: targetKind, app }))
}

/** The ids of the installations at any of `targets`, switched on or off, and of their apps. */
export const installationIdsOn = (store: Store, targets: TargetRef[]) =>
  store
    .selectFrom('installations')
    .select(['id', 'appId', 'enabled'])
    .where(onAny(targets))
    .execute()

/** Every app on a target's list, switched on or off. */
export async function installedApps(store: Store, target: TargetRef): Promise<InstalledApp[]> {
  const rows = await selectInstalled(store, target).orderBy('position').execute()
  return rows.map(toInstalledApp)
}

/**
 * Switches an app on, as consent to the version `reviewed.revision`. That must be the version that
 * the installation already runs, or the newest, in which case a held update is accepted too.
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
      if (isNewest && present?.app.update) await acceptUpdate(transaction, installationId, app.id)
      await prepared?.complete(transaction, installationId)
      const toggle = { installationId, appId: app.id, app, target, enabled: true }
      await setEnabled(deps.hooks, transaction, toggle)
    })
  } catch (error) {
    await prepared?.abandon?.()
    throw error
  }
  deps.changes.publish(topics.target(target))
  return { ...app, enabled: true, redirect: prepared?.redirect }
}

/** Finds the version that an admin agreed to. Throws if it cannot be installed on the target. */
async function findReviewed(
  settings: Settings,
  store: Store,
  target: TargetAccess,
  reviewed: Pick<Listing, 'key' | 'revision'>,
) {
  const newest = await getApp(store, reviewed.key)
  const present = await findInstallation(store, target, newest)
  const app = requireReviewed(newest.name, [newest, present?.app], reviewed.revision)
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
  { forget = false } = {},
): Promise<void> {
  await deps.store.transaction().execute(async (transaction) => {
    const present = await findInstallation(transaction, target, listing)
    if (!present) return
    const { id, app } = present
    const toggle = { installationId: id, appId: app.id, app, target, enabled: false }
    await setEnabled(deps.hooks, transaction, toggle)
    if (forget) await transaction.deleteFrom('installations').where('id', '=', id).execute()
  })
  deps.changes.publish(topics.target(target))
}

export async function findInstallation(store: Store, target: TargetRef, app: Listing) {
  const row = await selectInstalled(store, target).where('apps.id', '=', app.id).executeTakeFirst()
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
    .execute()
  if (present.length >= MAX_APPS_PER_TARGET) {
    throw new OrielError(
      'not-installable',
      `The list has reached its limit of ${MAX_APPS_PER_TARGET} apps. Remove one first.`,
    )
  }
  const id = randomUUID()
  const position = Math.max(0, ...present.map((row) => row.position)) + 1
  await transaction
    .insertInto('installations')
    .values({
      id,
      appId: app.id,
      targetKind: target.kind,
      targetId: target.id,
      enabled: 0,
      position,
    })
    .execute()
  return id
}
