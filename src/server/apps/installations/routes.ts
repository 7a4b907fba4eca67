import type { Context } from 'hono'
import {
  installationRoutes as contractFor,
  type InstalledApp,
  ReviewedVersion,
} from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { FORGE } from '../../../model/forge.ts'
import type { Right } from '../../../model/rights.ts'
import type { TargetRef } from '../../../model/target.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { getApp, markIfHidden } from '../catalog/catalog.ts'
import { needsSettings } from '../settings/values.ts'
import { appsWithInherited, refuseIfInherited } from './inherited.ts'
import { disableApp, enableApp, findInstallation } from './installations.ts'
import { openPathTarget, PATH_KINDS } from './path-target.ts'

export function installationRoutes(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'keyring' | 'settings'>,
) {
  const { store, settings } = deps
  const router = createRouter()

  async function markIfUnset<Marked extends InstalledApp>(target: TargetRef, app: Marked) {
    const hasSettings = !app.inherited && app.settings?.length
    const installation = hasSettings && (await findInstallation(store, target, app))
    return installation && (await needsSettings(deps, installation))
      ? { ...app, needsSettings: true }
      : app
  }

  for (const kind of PATH_KINDS) {
    const contract = contractFor(kind)
    const open = (c: Context<Env>, needed: Right) => openPathTarget(deps, c, kind, needed)

    router.openapi(contract.list, async (c) => {
      const { all } = c.req.valid('query')
      const { target, source } = await open(c, all ? 'admin' : 'read')
      const listed = (await appsWithInherited(store, target, source))
        .filter(({ enabled }) => all || enabled)
        .map((app) => markIfHidden(app, settings.products))
      const apps = all ? await Promise.all(listed.map((app) => markIfUnset(target, app))) : listed
      return c.json({ apps, product: (target.product ?? FORGE).key, target: target.kind }, 200)
    })
    router.openapi(contract.enable, async (c) => {
      const { target } = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '')
      const { revision = app.revision } = readConsent(await c.req.text())
      const enabled = await enableApp(deps, target, { key: app.key, revision }, c.var.viewer)
      return c.json(await markIfUnset(target, enabled), 200)
    })
    router.openapi(contract.disable, async (c) => {
      const { target, source } = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '')
      if (source) await refuseIfInherited(store, target, source, app)
      await disableApp(deps, target, app, c.req.valid('query'))
      return c.body(null, 204)
    })
  }
  return router
}

/** The body is optional and may have any content type, which the router cannot validate. */
function readConsent(body: string) {
  try {
    return ReviewedVersion.parse(JSON.parse(body.trim() || '{}'))
  } catch {
    throw new OrielError(
      'invalid-argument',
      'The body must be empty, or JSON like {"revision": "…"}.',
    )
  }
}
