import { OrielError } from '../../model/error.ts'
import type { Json } from '../../protocol/json.ts'
import type { Intent } from '../../protocol/methods.ts'
import { checkPayload } from '../bridge/payload.ts'
import type { Offer } from '../frame/driver.ts'
import { SANDBOX } from '../frame/elements.ts'
import { element } from '../ui/dom.ts'
import { openModal, type Place } from '../ui/modal.ts'

type Outcome = { result: Json } | { error: unknown }

/** Shows one of the viewer's packages for an intent, and speaks cozy-interapp's messages to it. */
export async function askPackage(
  place: Place,
  offer: Offer & { label: string; width: number; height: number },
  data: Json | undefined,
  compose: (intent: Intent) => Promise<Json | undefined>,
): Promise<Json | undefined> {
  const { dialog, close, answer } = openModal<Outcome>(place, offer.label)
  const { origin } = new URL(offer.url)
  const iframe = element('iframe', { title: offer.name, sandbox: SANDBOX, src: offer.url })
  Object.assign(iframe.style, { width: '100%', height: `${offer.height}px`, border: '0' })
  dialog.style.setProperty('--width', `${offer.width}px`)
  dialog.append(iframe)
  const reply = (message: Json) => iframe.contentWindow?.postMessage(message, origin)

  async function hear({ source, origin: sender, data: message }: MessageEvent): Promise<void> {
    if (source !== iframe.contentWindow || sender !== origin) return
    const is = (name: string) => message?.type === `intent-${offer.intent}:${name}`
    if (is('ready')) reply(data ?? {})
    else if (is('cancel')) close()
    else if (is('done') || is('exposeFrameRemoval')) {
      checkPayload([message.document])
      close({ result: message.document ?? null })
    } else if (is('compose')) {
      reply(
        (await compose({ action: message.action, type: message.doctype, data: message.data })) ??
          null,
      )
    } else if (is('error')) {
      const cause = String(message.error?.message).slice(0, 500)
      throw new OrielError('unavailable', `${offer.name} failed: ${cause}`)
    }
  }
  const listener = (event: MessageEvent) => hear(event).catch((error) => close({ error }))
  addEventListener('message', listener)

  const outcome = await answer.finally(() => removeEventListener('message', listener))
  if (outcome && 'error' in outcome) throw outcome.error
  return outcome?.result
}
