import * as v from 'valibot'
import type { Tone } from '../../protocol/methods.ts'
import type { GuestSession } from '../bridge/session.ts'
import { OVERLAY_COST } from '../methods/costs.ts'
import { object, text } from '../methods/schemas.ts'
import { defineMethod } from './define-method.ts'
import { emitToFrame } from './events.ts'

const MAX_CHARACTERS = 500
const MAX_ACTIONS = 2
const TONES: Tone[] = ['success', 'warning', 'error']

const id = text(64)
const optionalText = v.optional(v.nullable(v.string()))
const label = text(40)
const areLabels = (actions: unknown) =>
  Object.values(Object(actions)).every((value) => v.safeParse(label, value).success)
const FlagOptions = object({
  title: optionalText,
  body: optionalText,
  type: optionalText,
  close: optionalText,
  // `v.record` would add its code to the script that every frame waits for.
  actions: v.optional(v.custom<Record<string, string>>(areLabels, 'object of short labels')),
})

/** Each session's open flags, by the ids that the guest gave them. */
const flags = new WeakMap<GuestSession, Map<string, { close(): void; closed: Promise<void> }>>()

/** Connect's flags and messages are shown as plain-text toasts, which close with their session. */
export const FLAG_METHODS = {
  'AP.flag': defineMethod({
    args: [
      ['id', id],
      ['options', FlagOptions],
    ],
    cost: OVERLAY_COST,
    handle({ frame, session, runtime }, flagIdentifier, options) {
      const { title, body, type, close, actions } = options
      const openFlags = flags.get(session) ?? new Map()
      flags.set(session, openFlags)
      const buttons = Object.entries(actions ?? {})
        .slice(0, MAX_ACTIONS)
        .map(([actionIdentifier, label]) => ({
          label,
          run: () => emitToFrame(frame, 'flag.action', { flagIdentifier, actionIdentifier }),
        }))
      let settle = () => {}
      const closed = new Promise<void>((resolve) => {
        settle = resolve
      })
      const closeToast = runtime.toaster.show({
        appName: frame.module.app.name,
        message: [title, body].filter(Boolean).join(': ').slice(0, MAX_CHARACTERS),
        tone: TONES.find((tone) => tone === type?.toLowerCase()),
        action: close === 'auto' && buttons.length === 0 ? undefined : buttons,
        onClose() {
          openFlags.delete(flagIdentifier)
          session.signal.removeEventListener('abort', closeToast)
          emitToFrame(frame, 'flag.close', { flagIdentifier })
          settle()
        },
      })
      session.signal.addEventListener('abort', closeToast)
      openFlags.set(flagIdentifier, { close: closeToast, closed })
    },
  }),
  'AP.closeFlag': defineMethod({
    args: [['id', id]],
    handle: ({ session }, flag) => flags.get(session)?.get(flag)?.close(),
  }),
  'AP.untilFlagCloses': defineMethod({
    args: [['id', id]],
    handle: ({ session }, flag) => flags.get(session)?.get(flag)?.closed,
  }),
}
