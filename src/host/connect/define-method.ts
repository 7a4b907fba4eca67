import type { BridgeMethod } from '../frame/method.ts'

/** Type-checks a handler against its own schemas, and widens the type to fit the method table. */
export function defineMethod<Args extends unknown[]>(method: BridgeMethod<Args>): BridgeMethod {
  return method as unknown as BridgeMethod
}
