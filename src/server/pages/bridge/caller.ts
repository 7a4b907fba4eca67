import type { CallerQuery } from '../../../api/contract/bridge.ts'
import { OrielError } from '../../../model/error.ts'
import type { Permission } from '../../../model/permissions.ts'
import { resourceIn } from '../../../model/resource.ts'
import type { Actor, FrameCaller } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { findShownModules } from '../modules/view.ts'

/** Finds the module that a bridge call claims to come from, among those that the viewer sees. */
export async function findFrameCaller(
  deps: Deps<'store' | 'forge' | 'settings'>,
  query: CallerQuery,
  viewer: Actor | undefined,
  needed?: Permission,
): Promise<FrameCaller> {
  const resource = resourceIn(query)
  const { shown } = await findShownModules(deps, resource, viewer, query)
  const found = shown.find(
    ({ module }) => module.id === query.module && module.installation === query.installation,
  )
  if (!found) throw new OrielError('not-found', 'The app is not enabled on this page.')
  if (needed && !found.module.app.permissions.includes(needed)) {
    const message = `The app’s descriptor lacks the permission "${needed}".`
    throw new OrielError('permission-denied', message)
  }
  return { ...found, resource, viewer }
}
