import * as contract from '../../../api/contract/pages.ts'
import { resourceIn } from '../../../model/resource.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { viewPage, viewUserApps } from './view.ts'

export function pageApiRoutes(deps: Deps<'store' | 'forge' | 'settings'>) {
  return createRouter()
    .openapi(contract.getPageView, async (c) => {
      const query = c.req.valid('query')
      return c.json(await viewPage(deps, resourceIn(query), c.var.viewer, query), 200)
    })
    .openapi(contract.postPageView, async (c) => {
      const query = c.req.valid('query')
      return c.json(await viewPage(deps, resourceIn(query), c.var.viewer, query), 200)
    })
    .openapi(contract.getUserApps, async (c) =>
      c.json({ userApps: await viewUserApps(deps.store, c.var.viewer) }, 200),
    )
}
