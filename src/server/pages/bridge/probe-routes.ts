import * as contract from '../../../api/contract/bridge.ts'
import type { Deps } from '../../core/deps.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from './caller.ts'
import { createProber } from './probe.ts'

export function probeRoutes(deps: Deps<'store' | 'forge' | 'outbound' | 'hooks' | 'settings'>) {
  const probe = createProber(deps)

  return createRouter().openapi(contract.probeModule, async (c) => {
    const query = c.req.valid('query')
    const caller = await findFrameCaller(deps, query, c.var.viewer)
    const { url } = caller.module
    const sign = async () => (await deps.hooks.signUrl(caller)) ?? url
    return c.json({ fault: await probe(url, query, sign) }, 200)
  })
}
