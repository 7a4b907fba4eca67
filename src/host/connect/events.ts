import type { Json } from '../../protocol/json.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall } from '../frame/method.ts'

/** Sends an event to a frame's `AP.events` listeners. An array is spread into their arguments. */
export function emitToFrame(frame: Frame, name: string, data?: Json): void {
  frame.emit('message', { name, data, module: frame.module.key })
}

/** Sends an event to every frame of the caller's installation, including the caller. */
export function emitToApp({ frame, runtime }: BridgeCall, name: string, data?: Json): void {
  for (const other of runtime.frames) {
    if (other.module.installation === frame.module.installation) emitToFrame(other, name, data)
  }
}
