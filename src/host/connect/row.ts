import type { Json } from '../../protocol/json.ts'
import type { Frame } from '../frame/frame.ts'
import type { Call, Method } from '../frame/method.ts'

/** Checks a row against its own schemas, and gives it as the table holds it. */
export function row<Args extends unknown[]>(method: Method<Args, unknown>) {
  return method as unknown as Method<unknown[], unknown>
}

/** Reaches the listeners of `AP.events`. A list becomes their arguments. */
export function tell(frame: Frame, name: string, data?: Json): void {
  frame.emit('message', { name, data, module: frame.module.key })
}

/** Reaches every frame of the caller's app, the caller's too. */
export function tellApp({ frame, runtime }: Call, name: string, data?: Json): void {
  for (const other of runtime.frames) {
    if (other.module.installation === frame.module.installation) tell(other, name, data)
  }
}
