import * as contract from '../../api/contract/pages.ts'
import { resourceNamed } from '../../model/target.ts'
import { clientHas } from '../http/etag.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { rememberedView } from './remembered-view.ts'
import { viewUserApps } from './view.ts'

export function pageApiRoutes(services: Services) {
  return createRouter()
    .openapi(contract.getPageView, async (c) => {
      const { resource, ...spot } = c.req.valid('query')
      const { json, etag } = await rememberedView(
        services,
        c.get('remember'),
        resourceNamed(resource),
        c.get('viewer'),
        spot,
      )
      if (clientHas(c, etag)) return c.body(null, 304, { etag })
      // The contract's type is that of an object, and this is one that is already written out.
      return c.body(json, 200, { etag, 'content-type': 'application/json' }) as never
    })
    .openapi(contract.getUserApps, async (c) =>
      c.json({ userApps: await viewUserApps(services, c.var.viewer) }, 200),
    )
}
