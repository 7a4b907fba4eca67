import type { MethodName } from '../../protocol/methods.ts'
import type { BridgeMethod, MethodTable } from '../frame/method.ts'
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
