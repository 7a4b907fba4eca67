import { OrielError } from '../model/error.ts'
import type { Fault } from '../model/fault.ts'
import type { PageModule } from '../model/page.ts'
import type { Resource } from '../model/target.ts'
import type { Json } from '../protocol/methods.ts'

/** The module on whose behalf the host asks, and the page that it is on. */
export interface Caller {
  module: PageModule
  resource: Resource
}

/** All that the host needs from the product around it. What a product leaves out is refused. */
export interface Driver {
  /** Reads from the product's API within the app's permissions. */
  request(caller: Caller, path: string): Promise<Json>
  /** Asks a server what the module's URL answers, which a browser hides from the page. */
  probe(caller: Caller, options: { fresh: boolean }): Promise<Fault | undefined>
}

const refuse = (what: string) => () =>
  Promise.reject(new OrielError('unsupported', `This host does not let apps ${what}.`))

export const REFUSING_DRIVER: Driver = {
  request: refuse('read its API'),
  probe: async () => undefined,
}
