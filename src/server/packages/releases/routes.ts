import * as contract from '../../../api/contract/releases.ts'
import { getApp } from '../../apps/catalog.ts'
import { signedIn } from '../../auth/identify.ts'
import { createRouter } from '../../http/router.ts'
import type { Services } from '../../services.ts'
import type { Depot } from '../depot.ts'
import { registerCertificate } from './certificates.ts'
import { publishRelease } from './publish.ts'
import { describeReleases, removeRelease } from './releases.ts'

export function releaseRoutes(
  services: Services<'store' | 'changes' | 'outbound' | 'settings'>,
  depot: Depot,
) {
  const { store } = services
  return createRouter()
    .openapi(contract.listReleases, async (c) => {
      const { key } = await getApp(store, c.req.valid('param').key)
      return c.json({ releases: await describeReleases(store, key) }, 200)
    })
    .openapi(contract.publishRelease, async (c) => {
      const actor = signedIn(c.var.viewer)
      const { release, isNew } = await publishRelease(services, depot, actor, c.req.valid('json'))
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
