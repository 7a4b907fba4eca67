import * as contract from '../../../api/contract/pages.ts'
import { resourceNamed } from '../../../model/target.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { viewPage, viewUserApps } from './view.ts'

export function pageApiRoutes(deps: Deps<'store' | 'forge'>) {
  return createRouter()
    .openapi(contract.getPageView, async (c) => {
      const { resource, ...location } = c.req.valid('query')
      return c.json(await viewPage(deps, resourceNamed(resource), c.var.viewer, location), 200)
    })
    .openapi(contract.getUserApps, async (c) =>
      c.json({ userApps: await viewUserApps(deps.store, c.var.viewer) }, 200),
    )
}
