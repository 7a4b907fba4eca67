import * as contract from '../../../api/contract/packages.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { describeUserPackage } from '../records/describe.ts'
import type { PackageStore } from '../records/package-store.ts'
import { getUserPackage, listUserPackages } from '../records/user-packages.ts'
import type { Installer } from './installer.ts'
import { acceptHeldUpdate, uninstall } from './versions.ts'

/** The API with which the shell manages the viewer's packages. */
export function packageRoutes(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  packageStore: PackageStore,
  installer: Installer,
) {
  const { store, settings } = deps

  return createRouter()
    .openapi(contract.listPackages, async (c) => {
      const all = await listUserPackages(store, signedIn(c.var.viewer).id)
      return c.json({ packages: all.map((pkg) => describeUserPackage(settings, pkg)) }, 200)
    })
    .openapi(contract.installPackage, async (c) => {
      const request = { ...c.req.valid('param'), ...c.req.valid('json'), isAccepted: false }
      const job = await installer.install({ ...request, actor: signedIn(c.var.viewer) })
      return c.json(describeUserPackage(settings, job.pkg), 202)
    })
    .openapi(contract.updatePackage, async (c) => {
      const request = { ...c.req.valid('param'), ...c.req.valid('json'), isAccepted: false }
      const job = await installer.update({ ...request, actor: signedIn(c.var.viewer) })
      return c.json(describeUserPackage(settings, job.pkg), 202)
    })
    .openapi(contract.acceptPackage, async (c) => {
      const actor = signedIn(c.var.viewer)
      const pkg = await getUserPackage(store, actor.id, c.req.valid('param').slug)
      const { revision } = c.req.valid('json')
      const { isWaiting } = await acceptHeldUpdate(deps, packageStore, actor, pkg, revision)
      return isWaiting ? c.json({ isWaiting }, 202) : c.body(null, 204)
    })
    .openapi(contract.removePackage, async (c) => {
      const actor = signedIn(c.var.viewer)
      const pkg = await getUserPackage(store, actor.id, c.req.valid('param').slug)
      await uninstall(deps, packageStore, actor, pkg)
      return c.body(null, 204)
    })
}
