import { isConnectApp } from '../../model/connect-app.ts'
import { dialogSize } from '../connect/dialogs.ts'
import { signedUrl } from '../connect/sign.ts'
import { showInDialog } from '../dialogs/frame-dialog.ts'
import type { Caller } from '../frame/driver.ts'
import type { Runtime } from '../frame/runtime.ts'

export async function followLink(runtime: Runtime, { module, resource }: Caller): Promise<void> {
  if (module.dialog) {
    const { width, height } = dialogSize(module.dialog)
    const modal = { parent: runtime.overlays, appName: module.app.name }
    await showInDialog(modal, runtime, { module: { height, ...module }, resource }, { width })
      .answer
    return
  }
  const url = isConnectApp(module.app) ? await signedUrl(runtime, { module, resource }) : module.url
  open(url, '_blank', 'noopener,noreferrer')
}
