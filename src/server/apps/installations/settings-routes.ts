import type { Context } from 'hono'
import { installationRoutes as contractFor } from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'
import { getApp } from '../catalog/catalog.ts'
import { readSettings, saveSettings } from '../settings/values.ts'
import { findInstallation } from './installations.ts'
import { openPathTarget, PATH_KINDS } from './path-target.ts'

export function settingsRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'keyring' | 'settings'>) {
  const router = createRouter()

  for (const kind of PATH_KINDS) {
    const contract = contractFor(kind)

    /** The settings are those of the version that runs here, even while the app is off. */
    async function open(c: Context<Env>) {
      const { target } = await openPathTarget(deps, c, kind, 'admin')
      const app = await getApp(deps.store, c.req.param('key') ?? '')
      const installation = await findInstallation(deps.store, target, app)
      if (installation) return { target, installation }
      const message = `${app.name} has not been added here. Enable it first, or change its settings where it is enabled.`
      throw new OrielError('not-found', message)
    }

    router.openapi(contract.getSettings, async (c) =>
      c.json(await readSettings(deps, (await open(c)).installation), 200),
    )
    router.openapi(contract.saveSettings, async (c) => {
      const { target, installation } = await open(c)
      await saveSettings(deps, installation, c.req.valid('json'))
      deps.changes.publish(topics.target(target))
      return c.json(await readSettings(deps, installation), 200)
    })
  }
  return router
}
