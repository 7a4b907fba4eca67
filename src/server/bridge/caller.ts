import type { CallerQuery } from '../../api/contract/bridge.ts'
import { OrielError } from '../../model/error.ts'
import type { PageModule } from '../../model/page.ts'
import type { Permission } from '../../model/permissions.ts'
import type { Right } from '../../model/rights.ts'
import { type Resource, resourceNamed } from '../../model/target.ts'
import type { Actor } from '../http/router.ts'
import { viewPage } from '../pages/view.ts'
import type { Services } from '../services.ts'

/** A module that the viewer really sees, on a page that they may really open. */
export interface Caller {
  module: PageModule
  resource: Resource
  viewer: Actor | undefined
  right: Right
}

export async function findCaller(
  services: Services,
  query: CallerQuery,
  viewer: Actor | undefined,
  needed?: Permission,
): Promise<Caller> {
  const resource = resourceNamed(query.resource)
  const { modules, right } = await viewPage(services, resource, viewer)
  const module = modules.find(
    ({ id, installation }) => id === query.module && installation === query.installation,
  )
  if (!module) throw new OrielError('not-found', 'The app is not enabled on this page.')
  if (needed && !module.app.permissions.includes(needed)) {
    throw new OrielError(
      'permission-denied',
      `The app’s descriptor lacks the permission "${needed}".`,
    )
  }
  return { module, resource, viewer, right }
}
