import type { CallerQuery } from '../../api/contract/bridge.ts'
import { OrielError } from '../../model/error.ts'
import type { Permission } from '../../model/permissions.ts'
import { type Resource, resourceNamed } from '../../model/target.ts'
import type { Actor } from '../http/router.ts'
import { type Shown, showPage } from '../pages/view.ts'
import type { Services } from '../services.ts'

/** A module that the viewer really sees, on a page that they may really open. */
export interface Caller extends Shown {
  resource: Resource
  viewer: Actor | undefined
}

export async function findCaller(
  services: Services,
  query: CallerQuery,
  viewer: Actor | undefined,
  needed?: Permission,
): Promise<Caller> {
  const resource = resourceNamed(query.resource)
  const { shown } = await showPage(services, resource, viewer, query)
  const found = shown.find(
    ({ module }) => module.id === query.module && module.installation === query.installation,
  )
  if (!found) throw new OrielError('not-found', 'The app is not enabled on this page.')
  if (needed && !found.module.app.permissions.includes(needed)) {
    throw new OrielError(
      'permission-denied',
      `The app’s descriptor lacks the permission "${needed}".`,
    )
  }
  return { ...found, resource, viewer }
}
