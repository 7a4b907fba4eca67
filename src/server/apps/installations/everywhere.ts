// An operator can enable an app on every resource, those that do not exist yet included.
//
// 1. That is one installation, on the target `EVERYWHERE`. It has the operator's consent, held
//    update and settings, as any installation has its admin's.
// 2. Data must not pass between resources, so nothing is stored under it. When a resource first
//    shows the app or has an event for it, it gets an installation of its own. That one is switched
//    off and on no list, and runs with the operator's version and settings.
// 3. An admin who enables the app there takes over that same installation, with their own version
//    and settings. So a resource keeps its data, whoever switches the app on or off.
// 4. The app's `activate` and `deactivate` events fire once, for the resource `*`.
import { randomUUID } from 'node:crypto'
import type { App } from '../../../model/app.ts'
import { contributionsTo, type TargetRef } from '../../../model/target.ts'
import type { TargetAccess } from '../../core/callers.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'

export const EVERYWHERE: TargetAccess = {
  kind: 'everywhere',
  id: '*',
  ownerId: '*',
  name: '*',
  right: 'admin',
}

export const isResource = ({ kind }: TargetRef) => !['account', 'user', 'everywhere'].includes(kind)

/** Whether an app that is enabled everywhere runs on a target. */
export function suits(app: App, target: TargetRef): boolean {
  const { modules, webhooks } = contributionsTo(target.kind, app)
  return isResource(target) && modules.length + webhooks.length > 0
}

/** The topic of the pages that show a target's apps. */
export const topicOf = (target: TargetRef) =>
  target.kind === 'everywhere' ? topics.everyPage : topics.target(target)

/** Selects the ids of the apps that are enabled everywhere. */
export const selectAppsEverywhere = (store: Store) =>
  store
    .selectFrom('installations')
    .select('installations.appId')
    .where((where) => where.and({ targetId: EVERYWHERE.id, targetKind: EVERYWHERE.kind }))
    .where('enabled', '=', 1)

/** Gives a resource its own installation of an app, and returns its id. */
export async function createOnResource(store: Store, appId: string, { kind, id }: TargetRef) {
  const place = { appId, targetKind: kind, targetId: id }
  const row = await store
    .insertInto('installations')
    .values({ id: randomUUID(), ...place, enabled: 0, isAdded: 0, position: 0 })
    // If another request was quicker, this changes nothing, and returns the id that it chose.
    .onConflict((conflict) =>
      conflict.columns(['targetId', 'targetKind', 'appId']).doUpdateSet({ appId }),
    )
    .returning('id')
    .executeTakeFirstOrThrow()
  return row.id
}
