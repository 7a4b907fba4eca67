import { throwUnavailable } from '../../model/error.ts'
import { own } from '../../model/records.ts'
import type { BridgeMethod } from '../frame/method.ts'
import type { Runtime } from '../frame/runtime.ts'
import { DATA_METHODS } from './data.ts'
import { FRAME_METHODS } from './frame.ts'
import { NAVIGATION_METHODS } from './navigation.ts'

/** The rows that a frame may need as it starts. No frame waits for the rest of the table. */
export const FIRST_METHODS = {
  ...FRAME_METHODS,
  ...NAVIGATION_METHODS,
  ...DATA_METHODS,
}

let declared: typeof import('./declared.ts') | undefined
let rows: Record<string, unknown> = FIRST_METHODS

/** It keeps the module, since even a repeated `import` would slow each call down. */
export async function loadDeclared() {
  declared ??= await import('./declared.ts').catch(throwUnavailable)
  return declared
}

export async function loadTable(): Promise<void> {
  rows = (await import('./table.ts').catch(throwUnavailable)).METHODS
}

/** Finds a row without a wait, so that calls to the rows that have loaded run in their order. */
export const loadedMethod = (name: string) => own(rows, name) as BridgeMethod | undefined

/** Finds any row, loading its code if need be. The page's product adds one for each of its methods. */
export async function findMethod(runtime: Runtime, name: string) {
  if (own(runtime.offer.product?.methods, name))
    return (await loadDeclared()).declaredMethod(runtime, name)
  await loadTable()
  return loadedMethod(name)
}
