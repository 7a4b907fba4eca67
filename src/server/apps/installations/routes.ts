import type { Context } from 'hono'
import {
  installationRoutes as contractFor,
  ReviewedVersion,
} from '../../../api/contract/installations.ts'
import { OrielError } from '../../../model/error.ts'
import type { Right } from '../../../model/rights.ts'
import { TARGET_KINDS, type Target, type TargetKind } from '../../../model/target.ts'
import { openTarget, requireRight } from '../../core/access.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter, type Env } from '../../core/router.ts'
import { getApp } from '../catalog/catalog.ts'
import { disableApp, enableApp, installedApps } from './installations.ts'

export function installationRoutes(
  deps: Deps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
) {
  const { store, forge } = deps
  const router = createRouter()

  for (const kind of TARGET_KINDS) {
    const contract = contractFor(kind)
    const open = async (c: Context<Env>, needed: Right) => {
      const target = await openTarget(forge, targetIn(c.req.param(), kind), c.var.viewer)
      requireRight(target.right, needed, c.var.viewer)
      return target
    }

    router.openapi(contract.list, async (c) => {
      const { all } = c.req.valid('query')
      const apps = await installedApps(store, await open(c, all ? 'admin' : 'read'))
      return c.json({ apps: apps.filter(({ enabled }) => all || enabled) }, 200)
    })
    router.openapi(contract.enable, async (c) => {
      const target = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '')
      const { revision = app.revision } = readConsent(await c.req.text())
      return c.json(await enableApp(deps, target, { key: app.key, revision }, c.var.viewer), 200)
    })
    router.openapi(contract.disable, async (c) => {
      const target = await open(c, 'admin')
      const app = await getApp(store, c.req.param('key') ?? '')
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

function targetIn(params: Record<string, string>, kind: TargetKind): Target {
  const { owner = '', repo = '', user = '' } = params
  if (kind === 'repo') return { kind, owner, name: repo }
  return kind === 'user' ? { kind } : { kind, owner: user }
}
