import * as contract from '../../api/contract/admin/apps.ts'
import { configureApp, settingsOn } from '../apps/installations/configure.ts'
import { EVERYWHERE } from '../apps/installations/everywhere.ts'
import { changeApp } from '../apps/oversight/change.ts'
import { getAppDetails, listAllApps } from '../apps/oversight/list.ts'
import { listPlaces } from '../apps/oversight/places.ts'
import type { Deps } from '../core/deps.ts'
import { requireOperator } from '../core/identify.ts'
import { createRouter } from '../core/router.ts'

export function appRoutes(deps: Deps<'store' | 'changes' | 'hooks' | 'keyring' | 'settings'>) {
  const { store } = deps
  return createRouter()
    .openapi(contract.listApps, async (c) =>
      c.json(await listAllApps(store, c.req.valid('query')), 200),
    )
    .openapi(contract.getApp, async (c) =>
      c.json(await getAppDetails(deps, c.req.valid('param').key), 200),
    )
    .openapi(contract.changeApp, async (c) => {
      const { key } = c.req.valid('param')
      await changeApp(deps, key, requireOperator(c.var.viewer), c.req.valid('json'))
      return c.json(await getAppDetails(deps, key), 200)
    })
    .openapi(contract.listPlaces, async (c) =>
      c.json(await listPlaces(store, c.req.valid('param').key, c.req.valid('query')), 200),
    )
    .openapi(contract.getSettings, async (c) =>
      c.json(await settingsOn(deps, EVERYWHERE, c.req.valid('param').key), 200),
    )
    .openapi(contract.saveSettings, async (c) => {
      const { key } = c.req.valid('param')
      const values = await configureApp(deps, EVERYWHERE, key, c.req.valid('json'), c.var.viewer)
      return c.json(values, 200)
    })
}
