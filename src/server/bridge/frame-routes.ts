import * as contract from '../../api/contract/bridge.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { findCaller } from './caller.ts'
import { createProber } from './probe.ts'

export function frameRoutes(
  services: Services<'store' | 'forge' | 'outbound' | 'hooks' | 'settings'>,
) {
  const probe = createProber(services)

  return createRouter().openapi(contract.probeModule, async (c) => {
    const query = c.req.valid('query')
    const caller = await findCaller(services, query, c.var.viewer)
    const { url } = caller.module
    const sign = async () => (await services.hooks.signUrl(caller)) ?? url
    return c.json({ fault: await probe(url, query, sign) }, 200)
  })
}
