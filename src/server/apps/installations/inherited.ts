import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { contributionsTo } from '../../../model/target.ts'
import type { TargetAccess } from '../../core/callers.ts'
import type { Store } from '../../store/tables.ts'
import { EVERYWHERE, suits } from './everywhere.ts'
import { installedApps } from './installations.ts'

// A resource inherits apps that its admins have no say over: those that the operator has enabled
// everywhere, and on the page of a forge that embeds apps, those of Oriel's own public resource of
// the same name, its `source`.

/** A target's apps. An inherited one stands in for the same app, unless that is on here too. */
export async function appsWithInherited(
  store: Store,
  target: TargetAccess,
  source: TargetAccess | undefined,
): Promise<InstalledApp[]> {
  const everywhere = (await installedApps(store, EVERYWHERE)).filter(
    (app) => app.enabled && suits(app, target),
  )
  const inherited = [...everywhere, ...(source ? await appsOfSource(store, source) : [])].map(
    (app) => ({ ...app, update: undefined, inherited: true }),
  )

  const listed = new Map<string, InstalledApp>(inherited.map((app) => [app.id, app]))
  for (const app of await installedApps(store, target))
    if (app.enabled || !listed.has(app.id)) listed.set(app.id, app)
  return [...listed.values()].map((app) =>
    everywhere.some(({ id }) => id === app.id) ? { ...app, everywhere: true } : app,
  )
}

async function appsOfSource(store: Store, source: TargetAccess): Promise<InstalledApp[]> {
  const ofAccount = await installedApps(store, { kind: 'account', id: source.ownerId })
  return [
    ...ofAccount.filter((app) => contributionsTo(source.kind, app).modules.length > 0),
    ...(await installedApps(store, source)),
  ].filter(({ enabled }) => enabled)
}

export async function refuseIfInherited(
  store: Store,
  target: TargetAccess,
  source: TargetAccess | undefined,
  app: Listing,
): Promise<void> {
  const listed = (await appsWithInherited(store, target, source)).find(({ id }) => id === app.id)
  if (!listed?.inherited) return
  throw new OrielError(
    'conflict',
    listed.everywhere
      ? `${app.name} is enabled on every resource. Only an operator can switch it off.`
      : `${app.name} is inherited: it is enabled in Oriel, for ${source?.name}. An admin can switch it off there.`,
  )
}
