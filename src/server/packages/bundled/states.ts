import type { BundledApp } from '../../../api/contract/admin/bundled.ts'
import type { App } from '../../../model/app.ts'
import type { Deps } from '../../core/deps.ts'
import type { Store } from '../../store/tables.ts'
import { basePackageOf } from '../records/listing.ts'
import { packageFilesFolder } from '../records/package-store.ts'
import { BUNDLED_KEYS, BUNDLED_SOURCE, isCopyOf, nameOf } from './examples.ts'

type State = BundledApp['state']

const OBSTACLES: Partial<Record<State, string>> = {
  blocked: 'It is blocked. Lift the block first.',
  taken: 'Its key belongs to another app or publisher.',
}
const NO_DOMAIN = 'It is a package, and Oriel was started without --apps-domain.'

export function describeBundledApps(deps: Deps<'store' | 'settings'>): Promise<BundledApp[]> {
  const forAll = deps.settings.packages.domain ? undefined : NO_DOMAIN
  return Promise.all(
    BUNDLED_KEYS.map(async (key) => {
      const state = await stateOf(deps, key)
      return { key, name: await nameOf(key), state, obstacle: OBSTACLES[state] ?? forAll }
    }),
  )
}

export async function stateOf(
  { store, settings }: Deps<'store' | 'settings'>,
  key: string,
): Promise<State> {
  const claim = await findClaim(store, key)
  if (!claim) return 'missing'
  if (claim.blockedAt) return 'blocked'
  if (!claim.descriptor) return claim.publisher === settings.operator ? 'removed' : 'taken'

  const app: App = JSON.parse(claim.descriptor)
  const packageId = basePackageOf(app)
  if (!packageId || !(await isBundled(store, packageId))) return 'taken'
  const isCurrent =
    !claim.withdrawnAt &&
    settings.packages.domain &&
    (await isCopyOf(key, packageFilesFolder(settings, packageId)))
  return isCurrent ? 'listed' : 'outdated'
}

/** A key outlives its app, so a claim with no descriptor is that of a removed app. */
function findClaim(store: Store, key: string) {
  return store
    .selectFrom('appKeys')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .leftJoin('apps', 'apps.key', 'appKeys.key')
    .select(['username as publisher', 'blockedAt', 'apps.descriptor', 'apps.withdrawnAt'])
    .where('appKeys.key', '=', key)
    .executeTakeFirst()
}

async function isBundled(store: Store, id: string): Promise<boolean> {
  const found = store.selectFrom('packages').select('source').where('id', '=', id)
  return (await found.executeTakeFirst())?.source === BUNDLED_SOURCE
}
