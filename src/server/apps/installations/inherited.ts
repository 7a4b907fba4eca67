import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { contributionsTo } from '../../../model/target.ts'
import type { TargetAccess } from '../../core/callers.ts'
import type { Store } from '../../store/tables.ts'
import { installedApps } from './installations.ts'

// The page of a forge that embeds apps also shows those of Oriel's own public resource of the same
// name, its `source`. The embedding forge's admins have no say over them.

/** A target's apps. An inherited one stands in for the same app, unless that is on here too. */
export async function appsWithInherited(
  store: Store,
  target: TargetAccess,
  source: TargetAccess | undefined,
): Promise<InstalledApp[]> {
  const own = await installedApps(store, target)
  if (!source) return own
  const ofAccount = await installedApps(store, { kind: 'account', id: source.ownerId })
  const inherited = [
    ...ofAccount.filter((app) => contributionsTo(source.kind, app).modules.length > 0),
    ...(await installedApps(store, source)),
  ]
    .filter(({ enabled }) => enabled)
    .map((app) => ({ ...app, update: undefined, inherited: true }))

  const listed = new Map<string, InstalledApp>(inherited.map((app) => [app.id, app]))
  for (const app of own) if (app.enabled || !listed.has(app.id)) listed.set(app.id, app)
  return [...listed.values()]
}

export async function refuseIfInherited(
  store: Store,
  target: TargetAccess,
  source: TargetAccess,
  app: Listing,
): Promise<void> {
  const apps = await appsWithInherited(store, target, source)
  if (!apps.some(({ id, inherited }) => id === app.id && inherited)) return
  throw new OrielError(
    'conflict',
    `${app.name} is inherited: it is enabled in Oriel, for ${source.name}. An admin can switch it off there.`,
  )
}
