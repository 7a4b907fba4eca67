import { isConnectApp } from '../../model/connect-app.ts'
import { dialogSize } from '../connect/dialogs.ts'
import { signedUrl } from '../connect/sign.ts'
import { showInDialog } from '../dialogs/frame-dialog.ts'
import type { Caller } from '../frame/driver.ts'
import { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'

// What few pages need, and so is loaded on demand.

export async function follow(runtime: Runtime, { module, resource }: Caller): Promise<void> {
  if (module.dialog) {
    const { width, height } = dialogSize(module.dialog)
    const place = { parent: runtime.overlays, appName: module.app.name }
    await showInDialog(place, runtime, { module: { height, ...module }, resource }, { width })
      .answer
    return
  }
  const url = isConnectApp(module.app) ? await signedUrl(runtime, { module, resource }) : module.url
  open(url, '_blank', 'noopener,noreferrer')
}

export function mount(
  runtime: Runtime,
  { module, resource }: Caller,
  slot: HTMLElement,
  signal: AbortSignal,
): void {
  if (signal.aborted) return
  const frame = new Frame(runtime, { module, resource, placement: 'tab' })
  signal.addEventListener('abort', () => frame.destroy())
  slot.append(frame.view.wrapper)
  frame.setVisible(true)
  frame.start()
}
