import * as contract from '../../api/contract/bridge.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { type Caller, findCaller } from './caller.ts'
import { createProber } from './probe.ts'
import { createRequester } from './request.ts'

export function frameRoutes(services: Services) {
  const request = createRequester(services)
  const probe = createProber(services)

  async function sign(caller: Caller): Promise<string> {
    for (const capability of services.capabilities) {
      const signed = await capability.signUrl?.(caller)
      if (signed) return signed
    }
    return caller.module.url
  }

  return createRouter()
    .openapi(contract.requestForApp, async (c) => {
      const query = c.req.valid('query')
      const answer = await request(
        await findCaller(services, query, c.var.viewer, 'repo:read'),
        query.path,
      )
      return c.newResponse(answer.body, answer) as never
    })
    .openapi(contract.probeModule, async (c) => {
      const query = c.req.valid('query')
      const caller = await findCaller(services, query, c.var.viewer)
      return c.json({ fault: await probe(caller.module.url, query, () => sign(caller)) }, 200)
    })
}
