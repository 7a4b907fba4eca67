import * as contract from '../../api/contract/packages.ts'
import { signedIn } from '../auth/identify.ts'
import type { Actor } from '../callers.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import type { Depot } from './depot.ts'
import { describeHosted } from './describe.ts'
import { getHosted, listHosted } from './hosted.ts'
import type { Installer } from './installer.ts'
import { acceptHeld, uninstall } from './versions.ts'

/** What the shell does with its viewer's packages. */
export function packageRoutes(
  services: Services<'store' | 'changes' | 'hooks' | 'settings'>,
  depot: Depot,
  installer: Installer,
) {
  const { store, settings } = services

  async function begin(
    action: keyof Installer,
    viewer: Actor | undefined,
    order: { slug: string; source?: string },
  ) {
    const job = await installer[action]({ ...order, actor: signedIn(viewer), isAccepted: false })
    return describeHosted(settings, job.hosted)
  }

  return createRouter()
    .openapi(contract.listPackages, async (c) => {
      const all = await listHosted(store, signedIn(c.var.viewer).id)
      return c.json({ packages: all.map((hosted) => describeHosted(settings, hosted)) }, 200)
    })
    .openapi(contract.installPackage, async (c) => {
      const order = { ...c.req.valid('param'), ...c.req.valid('json') }
      return c.json(await begin('install', c.var.viewer, order), 202)
    })
    .openapi(contract.updatePackage, async (c) => {
      const order = { ...c.req.valid('param'), ...c.req.valid('json') }
      return c.json(await begin('update', c.var.viewer, order), 202)
    })
    .openapi(contract.acceptPackage, async (c) => {
      const actor = signedIn(c.var.viewer)
      const hosted = await getHosted(store, actor.id, c.req.valid('param').slug)
      await acceptHeld(services, depot, actor, hosted, c.req.valid('json').revision)
      return c.body(null, 204)
    })
    .openapi(contract.removePackage, async (c) => {
      const actor = signedIn(c.var.viewer)
      const hosted = await getHosted(store, actor.id, c.req.valid('param').slug)
      await uninstall(services, depot, actor, hosted)
      return c.body(null, 204)
    })
}
