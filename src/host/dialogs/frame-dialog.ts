import { OrielError } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import type { Json } from '../../protocol/json.ts'
import type { DialogRequest } from '../../protocol/methods.ts'
import type { Caller } from '../frame/driver.ts'
import { Frame } from '../frame/frame.ts'
import type { BridgeCall } from '../frame/method.ts'
import type { Runtime } from '../frame/runtime.ts'
import { type ModalOptions, openModal } from '../ui/modal.ts'

/** Shows another of the app's pages in a modal, and resolves to that page's result. */
export async function openFrameDialog(
  modal: ModalOptions,
  { frame: opener, runtime }: BridgeCall,
  request: DialogRequest,
): Promise<Json | undefined> {
  if (opener.dialog) throw new OrielError('unsupported', 'A dialog cannot open another.')
  const own = new URL(opener.module.url)
  const url = parseUrl(request.url, own.href)
  if (url?.origin !== own.origin || url.protocol !== own.protocol) {
    throw new OrielError('invalid-argument', `A dialog’s page must be at ${own.origin}.`)
  }

  const { title: label, height } = request
  const module = { ...opener.module, url: url.href, label, height, bridge: false }
  return showInDialog(modal, runtime, { module, resource: opener.resource, opener }, request).answer
}

/** Starts a module's frame in a modal, and ends the frame when the modal closes. */
export function showInDialog(
  modal: ModalOptions,
  runtime: Runtime,
  { module, resource, opener }: Caller & { opener?: Frame },
  { width, data }: Pick<DialogRequest, 'width' | 'data'>,
) {
  const guard = {
    hasDraft: () => runtime.drafts.in([frame]).length > 0,
    confirm: () => runtime.drafts.confirm('Close', [frame]),
  }
  const { dialog, close, dismiss, answer } = openModal<Json>({ ...modal, guard }, module.label)
  const frame: Frame = new Frame(runtime, {
    module,
    resource,
    placement: 'dialog',
    dialog: { data, close, dismiss },
    opener,
    onEnd: () => close(),
  })
  if (width) dialog.style.setProperty('--width', `${width}px`)
  dialog.append(frame.view.wrapper)
  frame.setVisible(true)
  frame.start()
  return { frame, answer: answer.finally(() => frame.end()) }
}
