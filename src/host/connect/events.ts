import type { Json } from '../../protocol/json.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall } from '../frame/method.ts'

/** Reaches the listeners of `AP.events`. A list becomes their arguments. */
export function emitToFrame(frame: Frame, name: string, data?: Json): void {
  frame.emit('message', { name, data, module: frame.module.key })
}

/** Reaches every frame of the caller's app, the caller's too. */
export function emitToApp({ frame, runtime }: BridgeCall, name: string, data?: Json): void {
  for (const other of runtime.frames) {
    if (other.module.installation === frame.module.installation) emitToFrame(other, name, data)
  }
}
