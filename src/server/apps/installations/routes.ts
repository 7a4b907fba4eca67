import type { Context } from 'hono'
import {
  installationRoutes as contractFor,
  ReviewedVersion,
} from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { FORGE } from '../../../model/forge.ts'
import type { Right } from '../../../model/rights.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { getApp, markIfHidden } from '../catalog/catalog.ts'
import { markUnset } from './configure.ts'
import { appsWithInherited, refuseIfInherited } from './inherited.ts'
import { disableApp, enableApp } from './installations.ts'
import { openPathTarget, PATH_KINDS } from './path-target.ts'

export function installationRoutes(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'keyring' | 'settings'>,
) {
  const { store, settings } = deps
  const router = createRouter()

  for (const kind of PATH_KINDS) {
    const contract = contractFor(kind)
    const open = (c: Context<Env>, needed: Right) => openPathTarget(deps, c, kind, needed)

    router.openapi(contract.list, async (c) => {
      const { all } = c.req.valid('query')
      const { target, source } = await open(c, all ? 'admin' : 'read')
      const listed = (await appsWithInherited(store, target, source))
        .filter(({ enabled, blocked }) => all || (enabled && !blocked))
        .map((app) => markIfHidden(app, settings.products))
      const apps = all ? await markUnset(deps, target, listed) : listed
      return c.json({ apps, product: (target.product ?? FORGE).key, target: target.kind }, 200)
    })
    router.openapi(contract.enable, async (c) => {
      const { target } = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '', { withBlocked: true })
      const { revision = app.revision } = readConsent(await c.req.text())
      const enabled = await enableApp(deps, target, { key: app.key, revision }, c.var.viewer)
      const [marked = enabled] = await markUnset(deps, target, [enabled])
      return c.json(marked, 200)
    })
    router.openapi(contract.disable, async (c) => {
      const { target, source } = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '', { withBlocked: true })
      await refuseIfInherited(store, target, source, app)
      await disableApp(deps, target, app, { ...c.req.valid('query'), admin: c.var.viewer })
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
