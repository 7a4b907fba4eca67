import { OrielError } from '../../model/error.ts'
import type { Frame } from '../frame/frame.ts'
import type { BridgeCall } from '../frame/method.ts'
import type { ModalOptions } from '../ui/modal.ts'

const MAX_DISMISSALS = 4
const DISMISSAL_WINDOW_MS = 20_000

const states = new WeakMap<Frame, { isOpen: boolean; dismissals: number[] }>()

/**
 * Shows a modal on a frame's behalf, labelled with its app. The modal closes if the session ends or
 * the frame is hidden. Since a modal blocks the page, a frame may have only one open, and is
 * refused for a while if the viewer keeps dismissing them.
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
