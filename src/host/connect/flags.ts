import * as z from 'zod/mini'
import type { Tone } from '../../protocol/methods.ts'
import type { GuestSession } from '../bridge/session.ts'
import { text } from '../methods/schemas.ts'
import { row, tell } from './row.ts'

const MAX_CHARACTERS = 500
const MAX_ACTIONS = 2
const TONES: Tone[] = ['success', 'warning', 'error']

const id = text(64)
const words = z.optional(z.nullable(z.string()))
const Flag = z.object({
  title: words,
  body: words,
  type: words,
  close: words,
  // Not `z.record`, whose code would join the script that every frame waits for.
  actions: z.optional(z.catchall(z.object({}), text(40))),
})

/** Each document's open flags, by the ids that it gave them. */
const flags = new WeakMap<GuestSession, Map<string, { close(): void; closed: Promise<void> }>>()

/** Flags and messages are toasts. Their words stay text, and they end with the page that spoke. */
export const FLAG_METHODS = {
  'AP.flag': row({
    args: [
      ['id', id],
      ['options', Flag],
    ],
    cost: 50,
    handle(
      { frame, session, runtime },
      flagIdentifier,
      { title, body, type, close, actions = {} },
    ) {
      const own = flags.get(session) ?? new Map()
      flags.set(session, own)
      const offered = Object.entries(actions)
        .slice(0, MAX_ACTIONS)
        .map(([actionIdentifier, label]) => ({
          label,
          run: () => tell(frame, 'flag.action', { flagIdentifier, actionIdentifier }),
        }))
      let settle = () => {}
      const closed = new Promise<void>((resolve) => {
        settle = resolve
      })
      const closeToast = runtime.toaster.show({
        appName: frame.module.app.name,
        message: [title, body].filter(Boolean).join(': ').slice(0, MAX_CHARACTERS),
        tone: TONES.find((tone) => tone === type?.toLowerCase()),
        action: close === 'auto' && offered.length === 0 ? undefined : offered,
        onClose() {
          own.delete(flagIdentifier)
          session.signal.removeEventListener('abort', closeToast)
          tell(frame, 'flag.close', { flagIdentifier })
          settle()
        },
      })
      session.signal.addEventListener('abort', closeToast)
      own.set(flagIdentifier, { close: closeToast, closed })
    },
  }),
  'AP.closeFlag': row({
    args: [['id', id]],
    handle: ({ session }, flag) => flags.get(session)?.get(flag)?.close(),
  }),
  'AP.untilFlagCloses': row({
    args: [['id', id]],
    handle: ({ session }, flag) => flags.get(session)?.get(flag)?.closed,
  }),
}
