import * as contract from '../../../api/contract/releases.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { registerCertificate } from '../records/certificates.ts'
import type { PackageStore } from '../records/package-store.ts'
import { describeReleases, removeRelease } from '../records/releases.ts'
import { publishRelease } from './publish.ts'

export function releaseRoutes(
  deps: Deps<'store' | 'changes' | 'outbound' | 'settings'>,
  packageStore: PackageStore,
) {
  const { store } = deps
  return createRouter()
    .openapi(contract.listReleases, async (c) => {
      const { key } = await getApp(store, c.req.valid('param').key)
      return c.json({ releases: await describeReleases(store, key) }, 200)
    })
    .openapi(contract.publishRelease, async (c) => {
      const actor = signedIn(c.var.viewer)
      const body = c.req.valid('json')
      const { release, isNew, isWaiting } = await publishRelease(deps, packageStore, actor, body)
      if (isWaiting) return c.json({ ...release, isWaiting }, 202)
      return c.json(release, isNew ? 201 : 200)
    })
    .openapi(contract.removeRelease, async (c) => {
      const release = { ...c.req.valid('param'), ...c.req.valid('query') }
      await removeRelease(store, signedIn(c.var.viewer), release)
      return c.body(null, 204)
    })
    .openapi(contract.registerCertificate, async (c) => {
      await registerCertificate(store, signedIn(c.var.viewer), c.req.valid('json'))
      return c.body(null, 204)
    })
}
