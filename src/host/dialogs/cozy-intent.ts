import { OrielError } from '../../model/error.ts'
import type { Json } from '../../protocol/json.ts'
import type { IntentRequest } from '../../protocol/methods.ts'
import { checkPayload } from '../bridge/payload.ts'
import type { IntentHandlerInfo } from '../frame/driver.ts'
import { frameAttributes } from '../frame/elements.ts'
import { element } from '../ui/dom.ts'
import { type ModalOptions, openModal } from '../ui/modal.ts'

type IntentOutcome = { result: Json } | { error: unknown }

/** Opens one of the viewer's packages to handle an intent, using cozy-interapp's messages. */
export async function runPackageIntent(
  modal: ModalOptions,
  handler: IntentHandlerInfo & { label: string; width: number; height: number },
  data: Json | undefined,
  compose: (intent: IntentRequest) => Promise<Json | undefined>,
): Promise<Json | undefined> {
  const { dialog, close, answer } = openModal<IntentOutcome>(modal, handler.label)
  const { origin } = new URL(handler.url)
  const iframe = element('iframe', {
    title: handler.name,
    ...frameAttributes(handler.permissions ?? []),
    src: handler.url,
  })
  Object.assign(iframe.style, { width: '100%', height: `${handler.height}px`, border: '0' })
  dialog.style.setProperty('--width', `${handler.width}px`)
  dialog.append(iframe)
  const reply = (message: Json) => iframe.contentWindow?.postMessage(message, origin)

  async function onMessage({ source, origin: sender, data: message }: MessageEvent): Promise<void> {
    if (source !== iframe.contentWindow || sender !== origin) return
    const is = (name: string) => message?.type === `intent-${handler.intent}:${name}`
    if (is('ready')) reply(data ?? {})
    else if (is('cancel')) close()
    else if (is('done') || is('exposeFrameRemoval')) {
      checkPayload([message.document])
      close({ result: message.document ?? null })
    } else if (is('compose')) {
      const intent = { action: message.action, type: message.doctype, data: message.data }
      reply((await compose(intent)) ?? null)
    } else if (is('error')) {
      const cause = String(message.error?.message).slice(0, 500)
      throw new OrielError('unavailable', `${handler.name} failed: ${cause}`)
    }
  }
  const listener = (event: MessageEvent) => onMessage(event).catch((error) => close({ error }))
  addEventListener('message', listener)

  const outcome = await answer.finally(() => removeEventListener('message', listener))
  if (outcome && 'error' in outcome) throw outcome.error
  return outcome?.result
}
