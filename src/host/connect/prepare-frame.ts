import type { FrameName } from '../../protocol/connect.ts'
import type { GuestProtocol } from '../bridge/session.ts'
import type { Frame } from '../frame/frame.ts'
import type { Runtime } from '../frame/runtime.ts'
import { XdmSession } from './session.ts'
import { signedUrl } from './sign.ts'
import { API_DESCRIPTION } from './wire.ts'

/** Gives an iframe the signed URL and the name that `AP` needs, and returns Connect's protocol. */
export async function prepareConnectFrame(
  iframe: HTMLIFrameElement,
  frame: Frame,
  runtime: Runtime,
): Promise<GuestProtocol> {
  const url = await signedUrl(runtime, frame)
  // `createIframe` checked the origin of the module's URL, so the signed URL must have that origin.
  if (new URL(url).origin !== new URL(iframe.src).origin)
    throw new Error('The app has moved. Load this page again.')

  // A unique name also stops the browser from restoring an earlier URL, whose token has expired.
  const id = `${frame.module.id}:${crypto.getRandomValues(new Uint32Array(2)).join('')}`
  const { options, ...name }: FrameName = {
    extension_id: id,
    origin: location.origin,
    options: {
      isDialog: frame.placement === 'dialog',
      isFullPage: frame.placement === 'tab',
      customData: frame.dialog?.data,
      shortcuts: [...frame.shortcuts.keys()],
    },
  }
  const forAtlassian = {
    autoresize: frame.placement === 'panel',
    globalOptions: {},
    hostOrigin: location.origin,
    hostFrameOffset: 1,
  }
  iframe.name = JSON.stringify({
    ...name,
    api: API_DESCRIPTION,
    options: { ...options, ...forAtlassian },
  })
  iframe.src = url
  return { isGreeting: ({ data }) => data?.type === 'init' && data.eid === id, Session: XdmSession }
}
