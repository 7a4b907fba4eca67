import { OrielError } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import type { Json } from '../../protocol/json.ts'
import type { DialogRequest } from '../../protocol/methods.ts'
import type { Call } from '../bridge/method.ts'
import { Frame } from '../frame/frame.ts'
import { openModal, type Place } from './modal.ts'

/** Shows another of the app's pages in a modal, and gives what that page closes it with. */
export async function openFrameDialog(
  place: Place,
  { frame: opener, runtime }: Call,
  request: DialogRequest,
): Promise<Json | undefined> {
  if (opener.dialog) throw new OrielError('unsupported', 'A dialog cannot open another.')
  const own = new URL(opener.module.url)
  const url = parseUrl(request.url, own.href)
  if (url?.origin !== own.origin || url.protocol !== own.protocol) {
    throw new OrielError('invalid-argument', `A dialog’s page must be at ${own.origin}.`)
  }

  const { dialog, close, answer } = openModal<Json>(place, request.title)
  const frame = new Frame(runtime, {
    module: {
      ...opener.module,
      url: url.href,
      label: request.title,
      height: request.height,
      bridge: false,
    },
    resource: opener.resource,
    placement: 'dialog',
    dialog: { data: request.data, close },
  })
  if (request.width) dialog.style.setProperty('--width', `${request.width}px`)
  dialog.append(frame.view.wrapper)
  frame.setVisible(true)
  frame.start()
  return answer.finally(() => frame.destroy())
}
