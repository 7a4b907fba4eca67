import type { Context } from 'hono'
import {
  installationRoutes as contractFor,
  ReviewedVersion,
} from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import { FORGE } from '../../../model/forge.ts'
import { type ForgeResource, type Resource, resourceIn } from '../../../model/resource.ts'
import type { Right } from '../../../model/rights.ts'
import { TARGET_KINDS } from '../../../model/target.ts'
import { openPage, openTarget, requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { getApp, markIfHidden } from '../catalog/catalog.ts'
import { appsWithInherited, refuseIfInherited } from './inherited.ts'
import { disableApp, enableApp } from './installations.ts'

export function installationRoutes(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
) {
  const { store, forge, settings } = deps
  const router = createRouter()

  for (const kind of [...TARGET_KINDS, 'resource'] as const) {
    const contract = contractFor(kind)

    /** Opens the target, and the one whose apps its page inherits, if there is one. */
    async function open(c: Context<Env>, needed: Right) {
      const { viewer } = c.var
      const { user = '' } = c.req.param()
      const [target, source] =
        kind === 'account' || kind === 'user'
          ? [await openTarget(forge, { kind, owner: user }, viewer)]
          : await openPage(deps, resourceAt(c, kind), viewer)
      requireRight(target.right, needed, viewer)
      return { target, source }
    }

    router.openapi(contract.list, async (c) => {
      const { all } = c.req.valid('query')
      const { target, source } = await open(c, all ? 'admin' : 'read')
      const apps = (await appsWithInherited(store, target, source))
        .filter(({ enabled }) => all || enabled)
        .map((app) => markIfHidden(app, settings.products))
      return c.json({ apps, product: (target.product ?? FORGE).key, target: target.kind }, 200)
    })
    router.openapi(contract.enable, async (c) => {
      const { target } = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '')
      const { revision = app.revision } = readConsent(await c.req.text())
      return c.json(await enableApp(deps, target, { key: app.key, revision }, c.var.viewer), 200)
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

function resourceAt(c: Context, pathKind: ForgeResource['kind'] | 'resource'): Resource {
  const { owner = '', repo = '', user = '', kind, name = '' } = c.req.param()
  if (pathKind === 'resource') return resourceIn({ kind, resource: c.req.query('name') ?? name })
  return pathKind === 'repo'
    ? { kind: 'repo', owner, name: repo }
    : { kind: 'profile', owner: user }
}
