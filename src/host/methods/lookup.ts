import { throwUnavailable } from '../../model/error.ts'
import { own } from '../../model/records.ts'
import type { BridgeMethod } from '../frame/method.ts'
import type { Runtime } from '../frame/runtime.ts'
import { DATA_METHODS } from './data.ts'
import { FRAME_METHODS } from './frame.ts'
import { NAVIGATION_METHODS } from './navigation.ts'
import { OVERLAY_METHODS } from './overlays.ts'

/** The rows that a frame may need as it starts. No frame waits for the rest of the table. */
export const FIRST_METHODS = {
  ...FRAME_METHODS,
  ...NAVIGATION_METHODS,
  ...OVERLAY_METHODS,
  ...DATA_METHODS,
}

let declared: typeof import('./declared.ts') | undefined

/** It keeps the module, since even a repeated `import` would slow each call down. */
export async function loadDeclared() {
  declared ??= await import('./declared.ts').catch(throwUnavailable)
  return declared
}

export const loadTable = () => import('./table.ts').catch(throwUnavailable)

export const firstMethodNamed = (name: string) =>
  own(FIRST_METHODS as Record<string, unknown>, name) as BridgeMethod | undefined

/** Finds any row, loading its code if need be. The page's product adds one for each of its methods. */
export async function findMethod(runtime: Runtime, name: string) {
  return own(runtime.offer.product?.methods, name)
    ? (await loadDeclared()).declaredMethod(runtime, name)
    : (await loadTable()).methodNamed(name)
}
