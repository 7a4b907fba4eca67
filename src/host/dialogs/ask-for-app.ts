import { OrielError } from '../../model/error.ts'
import type { Frame } from '../frame/frame.ts'
import type { Call } from '../frame/method.ts'
import type { Place } from '../ui/modal.ts'

const MAX_DISMISSALS = 4
const MEMORY_MS = 20_000

const records = new WeakMap<Frame, { isAsking: boolean; dismissals: number[] }>()

/**
 * Shows a modal for a frame, under its app's name, for as long as the calling document is there
 * and in view. A modal blocks the page, so an app that reopens one again and again is refused.
 */
export async function askForApp<Answer>(
  { frame, session, runtime }: Call,
  ask: (place: Place) => Promise<Answer | undefined>,
): Promise<Answer | undefined> {
  const record = records.get(frame) ?? { isAsking: false, dismissals: [] }
  records.set(frame, record)
  record.dismissals = record.dismissals.filter((time) => Date.now() - time < MEMORY_MS)
  if (record.isAsking) throw new OrielError('conflict', 'This frame already has a dialog open.')
  if (record.dismissals.length >= MAX_DISMISSALS) {
    throw new OrielError(
      'rate-limited',
      'The visitor keeps dismissing this app’s dialogs. Wait a while.',
    )
  }

  record.isAsking = true
  try {
    const signal = AbortSignal.any([session.signal, frame.visibility.untilHidden])
    const answer = await ask({ parent: runtime.overlays, appName: frame.module.app.name, signal })
    if (answer === undefined) record.dismissals.push(Date.now())
    return answer
  } finally {
    record.isAsking = false
  }
}
