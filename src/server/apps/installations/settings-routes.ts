import type { Context } from 'hono'
import { installationRoutes as contractFor } from '../../../api/contract/installations.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { configureApp, settingsOn } from './configure.ts'
import { openPathTarget, PATH_KINDS } from './path-target.ts'

export function settingsRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'keyring' | 'settings'>) {
  const router = createRouter()

  for (const kind of PATH_KINDS) {
    const contract = contractFor(kind)
    const open = (c: Context<Env>) => openPathTarget(deps, c, kind, 'admin')

    router.openapi(contract.getSettings, async (c) => {
      const { target } = await open(c)
      return c.json(await settingsOn(deps, target, c.req.param('key') ?? ''), 200)
    })
    router.openapi(contract.saveSettings, async (c) => {
      const { target } = await open(c)
      const key = c.req.param('key') ?? ''
      return c.json(await configureApp(deps, target, key, c.req.valid('json'), c.var.viewer), 200)
    })
  }
  return router
}
