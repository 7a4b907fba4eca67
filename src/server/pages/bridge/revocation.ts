import type { CallerQuery, Revocation } from '../../../api/contract/bridge.ts'
import { resourceIn } from '../../../model/resource.ts'
import { isBlocked } from '../../apps/catalog/stopped.ts'
import { isResource, selectAppsEverywhere } from '../../apps/installations/everywhere.ts'
import { openPage } from '../../core/access.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { ignoreNotFound } from '../../core/problem.ts'

/**
 * Says whether a frame has to end at once. A module also leaves a page when its app is updated or
 * removed, or when a session expires, and none of those is worth the viewer's unsaved changes.
 */
export async function findRevocation(
  deps: Deps<'store' | 'forge' | 'settings'>,
  query: CallerQuery & { wasSignedIn: boolean },
  viewer: Actor | undefined,
): Promise<Revocation> {
  const { store } = deps
  const page = await openPage(deps, resourceIn(query), viewer).catch(ignoreNotFound)
  if (!page) return query.wasSignedIn && !viewer?.id ? {} : { revoked: 'page' }

  const [key = ''] = query.module.toLowerCase().split('/')
  if (await isBlocked(store, key)) return { revoked: 'app' }

  const installation = await store
    .selectFrom('installations')
    .select('enabled')
    .select((eb) => eb('appId', 'in', selectAppsEverywhere(store)).as('isEverywhere'))
    .select(['targetKind as kind', 'targetId as id'])
    .where('installations.id', '=', query.installation)
    .executeTakeFirst()
  if (installation) {
    const isOn = installation.enabled || (installation.isEverywhere && isResource(installation))
    return isOn ? {} : { revoked: 'app' }
  }

  // An admin has taken the app off the list, unless its publisher has removed it altogether.
  const app = await store.selectFrom('apps').select('id').where('key', '=', key).executeTakeFirst()
  return app ? { revoked: 'app' } : {}
}
