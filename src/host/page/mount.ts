import type { Caller } from '../frame/driver.ts'
import { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'

export function mount(
  runtime: Runtime,
  { module, resource }: Caller,
  slot: HTMLElement,
  signal: AbortSignal,
): void {
  if (signal.aborted) return
  const frame = new Frame(runtime, { module, resource, placement: 'tab' })
  frame.isMounted = true
  signal.addEventListener('abort', () => frame.end())
  slot.append(frame.view.wrapper)
  frame.setVisible(true)
  frame.start()
}
