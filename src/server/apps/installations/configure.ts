import type { InstalledApp } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Actor, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import type { Store } from '../../store/tables.ts'
import { getApp } from '../catalog/catalog.ts'
import { findUnset, readSettings, saveSettings } from '../settings/values.ts'
import { auditOn } from './audit-on.ts'
import { topicOf } from './everywhere.ts'
import { findInstallation } from './installations.ts'
import { onAny } from './running.ts'

/** The settings are those of the version that runs on the target, even while the app is off. */
async function getInstallation(store: Store, target: TargetRef, key: string) {
  const app = await getApp(store, key)
  const installation = await findInstallation(store, target, app)
  if (installation) return installation
  const message = `${app.name} has not been added here. Enable it first, or change its settings where it is enabled.`
  throw new OrielError('not-found', message)
}

export async function settingsOn(deps: Deps<'store' | 'keyring'>, target: TargetRef, key: string) {
  return readSettings(deps, await getInstallation(deps.store, target, key))
}

/** Changes an app's settings on a target, and returns them as they then are. */
export async function configureApp(
  deps: Deps<'store' | 'keyring' | 'changes'>,
  target: TargetAccess,
  key: string,
  given: Record<string, unknown>,
  admin: Actor | undefined,
) {
  const installation = await getInstallation(deps.store, target, key)
  const place = { app: installation.app, target }
  await saveSettings(deps, installation, given, (transaction, keys) =>
    auditOn(transaction, admin, 'app.configured', place, { settings: keys.join(', ') }),
  )
  deps.changes.publish(topicOf(target))
  return readSettings(deps, installation)
}

/** Sets `needsSettings` on those of a target's apps that do. It takes two queries for any number. */
export async function markUnset<Marked extends InstalledApp>(
  deps: Deps<'store' | 'keyring'>,
  target: TargetRef,
  apps: Marked[],
): Promise<Marked[]> {
  const configurable = apps.filter((app) => app.settings?.length && !app.inherited && !app.blocked)
  if (configurable.length === 0) return apps
  const rows = await deps.store
    .selectFrom('installations')
    .select(['id', 'appId'])
    .where(onAny([target]))
    .execute()
  const installations = rows.flatMap(({ id, appId }) =>
    configurable.filter((app) => app.id === appId).map((app) => ({ id, app })),
  )
  const unset = new Set((await findUnset(deps, installations)).map(({ app }) => app))
  return apps.map((app) => (unset.has(app) ? { ...app, needsSettings: true } : app))
}
