import type { BridgeCall } from '../frame/method.ts'
import { authorize } from './dispatch.ts'
import { findMethod } from './lookup.ts'

/** Whether a call with good arguments would be let through, or the frame hears a product's event. */
export async function supports(call: BridgeCall, name: string): Promise<boolean> {
  const method = await findMethod(call.runtime, name)
  if (!method) return Boolean(call.frame.module.allowance?.events.includes(name))
  try {
    authorize(call, name, method)
  } catch {
    return false
  }
  return !(method.uses && 'refuses' in call.runtime.driver[method.uses])
}
