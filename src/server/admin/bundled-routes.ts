import { addBundledApps, listBundledApps } from '../../api/contract/admin/bundled.ts'
import type { Deps } from '../core/deps.ts'
import { requireOperator } from '../core/identify.ts'
import { createRouter } from '../core/router.ts'
import { addAbsentApps } from '../packages/bundled/publish.ts'
import { describeBundledApps } from '../packages/bundled/states.ts'

export function bundledRoutes(deps: Deps<'store' | 'changes' | 'outbound' | 'settings'>) {
  return createRouter()
    .openapi(listBundledApps, async (c) => c.json({ apps: await describeBundledApps(deps) }, 200))
    .openapi(addBundledApps, async (c) => {
      await addAbsentApps(deps, requireOperator(c.var.viewer))
      return c.json({ apps: await describeBundledApps(deps) }, 200)
    })
}
