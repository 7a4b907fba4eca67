import type { MethodName } from '../../protocol/methods.ts'
import type { BridgeMethod, MethodTable } from '../frame/method.ts'
import type { Runtime } from '../frame/runtime.ts'
import { DATA_METHODS } from './data.ts'
import { FRAME_METHODS } from './frame.ts'
import { NAVIGATION_METHODS } from './navigation.ts'
import { OVERLAY_METHODS } from './overlays.ts'

/** The method table. The compiler checks each row against its signature in the protocol. */
export const METHODS: MethodTable = {
  ...FRAME_METHODS,
  ...NAVIGATION_METHODS,
  ...OVERLAY_METHODS,
  ...DATA_METHODS,
}

export function methodNamed(name: string): BridgeMethod | undefined {
  return Object.hasOwn(METHODS, name) ? (METHODS[name as MethodName] as BridgeMethod) : undefined
}

let declared: typeof import('./declared.ts') | undefined

export async function loadDeclared() {
  declared ??= await import('./declared.ts')
  return declared
}

/** Finds one of the rows that the page's product adds to the table. */
export async function declaredMethodNamed(runtime: Runtime, name: string) {
  return runtime.offer.product && (await loadDeclared()).declaredMethod(runtime, name)
}
