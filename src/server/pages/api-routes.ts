import * as contract from '../../api/contract/pages.ts'
import { resourceNamed } from '../../model/target.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { viewPage, viewUserApps } from './view.ts'

export function pageApiRoutes(services: Services<'store' | 'forge'>) {
  return createRouter()
    .openapi(contract.getPageView, async (c) => {
      const { resource, ...spot } = c.req.valid('query')
      return c.json(await viewPage(services, resourceNamed(resource), c.var.viewer, spot), 200)
    })
    .openapi(contract.getUserApps, async (c) =>
      c.json({ userApps: await viewUserApps(services.store, c.var.viewer) }, 200),
    )
}
