import type { Fault } from '../model/fault.ts'
import type { PageModule } from '../model/page.ts'
import { type Resource, resourceName } from '../model/target.ts'
import type { Call, Send } from './http.ts'

interface Caller {
  module: PageModule
  resource: Resource
}

/** The part of a host's driver that the registry serves. */
export function createBridgeClient(send: Send) {
  function sendFor<Result>(
    { module, resource }: Caller,
    method: string,
    path: string,
    call: Call = {},
  ) {
    const caller = {
      resource: resourceName(resource),
      module: module.id,
      installation: module.installation,
    }
    return send<Result>(method, `/bridge${path}`, { ...call, query: { ...caller, ...call.query } })
  }

  return {
    request: <Answer>(caller: Caller, path: string) =>
      sendFor<Answer>(caller, 'GET', '/request', { query: { path } }),
    probe: async (caller: Caller, query: { fresh: boolean }) =>
      (await sendFor<{ fault?: Fault }>(caller, 'GET', '/probe', { query })).fault,
  }
}
