import { OrielError } from '../../model/error.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall } from '../frame/method.ts'
import type { ModalOptions } from '../ui/modal.ts'

const MAX_DISMISSALS = 4
const DISMISSAL_WINDOW_MS = 20_000

const states = new WeakMap<Frame, { isOpen: boolean; dismissals: number[] }>()

/**
 * Shows a modal for a frame, under its app's name, for as long as the calling document is there
 * and in view. A modal blocks the page, so an app that reopens one again and again is refused.
 */
export async function showAppModal<Answer>(
  { frame, session, runtime }: BridgeCall,
  show: (modal: ModalOptions) => Promise<Answer | undefined>,
): Promise<Answer | undefined> {
  const state = states.get(frame) ?? { isOpen: false, dismissals: [] }
  states.set(frame, state)
  state.dismissals = state.dismissals.filter((time) => Date.now() - time < DISMISSAL_WINDOW_MS)
  if (state.isOpen) throw new OrielError('conflict', 'This frame already has a dialog open.')
  if (state.dismissals.length >= MAX_DISMISSALS) {
    throw new OrielError(
      'rate-limited',
      'The visitor keeps dismissing this app’s dialogs. Wait a while.',
    )
  }

  state.isOpen = true
  try {
    const signal = AbortSignal.any([session.signal, frame.visibility.untilHidden])
    const answer = await show({ parent: runtime.overlays, appName: frame.module.app.name, signal })
    if (answer === undefined) state.dismissals.push(Date.now())
    return answer
  } finally {
    state.isOpen = false
  }
}
