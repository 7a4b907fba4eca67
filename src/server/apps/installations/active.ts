import type { Installation } from '../../../model/page.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Store } from '../../store/tables.ts'
import {
  createOnResource,
  EVERYWHERE,
  isResource,
  selectAppsEverywhere,
  suits,
} from './everywhere.ts'
import { onAny, selectInstallations, withApp } from './running.ts'

export interface ActiveInstallation extends Installation {
  appId: string
  /** Set if it runs because the app is enabled everywhere: the id of the operator's installation. */
  everywhereId?: string
}

type Row = Awaited<ReturnType<typeof findRows>>[number]

/**
 * The installations that run on any of `targets`, in the order they were added. If one of the
 * targets is a resource, the apps that are enabled everywhere follow.
 */
export async function activeInstallations(
  store: Store,
  targets: TargetRef[],
): Promise<ActiveInstallation[]> {
  const resource = targets.find(isResource)
  const rows = await findRows(store, resource ? [...targets, EVERYWHERE] : targets)
  const own = rows
    .filter(({ enabled, targetKind }) => enabled && targetKind !== 'everywhere')
    .map(({ id, appId, targetKind, app }) => ({ id, appId, target: targetKind, app }))
  return resource ? [...own, ...(await fromEverywhere(store, resource, rows))] : own
}

/** The installations that are on, and those that are off but whose app is enabled everywhere. */
async function findRows(store: Store, targets: TargetRef[]) {
  const rows = await selectInstallations(store)
    .where(onAny(targets))
    .where((where) =>
      where('enabled', '=', 1).or('installations.appId', 'in', selectAppsEverywhere(store)),
    )
    .orderBy('position')
    .orderBy('targetKind')
    .execute()
  return rows.map(withApp)
}

async function fromEverywhere(store: Store, resource: TargetRef, rows: Row[]) {
  const installations: ActiveInstallation[] = []
  for (const { id: everywhereId, appId, targetKind, app } of rows) {
    if (targetKind !== 'everywhere' || !suits(app, resource)) continue
    const rowOn = (kind: string) =>
      rows.find((row) => row.appId === appId && row.targetKind === kind)
    const own = rowOn(resource.kind)
    if (own?.enabled || rowOn('account')?.enabled) continue
    const id = own?.id ?? (await createOnResource(store, appId, resource))
    installations.push({ id, appId, target: resource.kind, app, everywhereId })
  }
  return installations
}

/** The ids of the installations at any of `targets`, running or not, and of their apps. */
export async function installationIdsOn(store: Store, targets: TargetRef[]) {
  const rows = await store
    .selectFrom('installations')
    .select(['id', 'appId', 'enabled', 'targetKind'])
    .where(onAny([...targets, EVERYWHERE]))
    .execute()
  const found = new Map(rows.map(({ id, appId, enabled }) => [id, { id, appId, enabled }]))
  if (rows.some(({ targetKind, enabled }) => enabled && targetKind === 'everywhere')) {
    for (const resource of targets.filter(isResource))
      for (const { id, appId } of await activeInstallations(store, [resource]))
        found.set(id, { id, appId, enabled: 1 })
  }
  return [...found.values()]
}
