import { button, element } from '../ui/dom.ts'
import type { FrameNotice, FrameState } from './state.ts'

const HEADLINES: Record<FrameNotice['kind'], string> = {
  slow: 'is taking longer than usual',
  unresponsive: 'is not responding',
  disconnected: 'is disconnected from this page',
  unreachable: 'cannot be reached',
  'http-error': 'answered with an error',
  'framing-forbidden': 'forbids being shown in a frame',
  redirected: 'redirected to another origin',
  'no-answer': 'did not answer',
  'wrong-protocol': 'speaks another protocol version',
  'cannot-start': 'could not be started',
  unavailable: 'could not be started yet',
}

export interface CardActions {
  retry(): void
  dismiss(): void
}

/** Creates the card that explains a frame's fault or notice. Undefined if it has neither. */
export function createCard(
  appName: string,
  state: FrameState,
  actions: CardActions,
): HTMLElement | undefined {
  const trouble = state.phase === 'failed' ? state.fault : state.notice
  if (!trouble) return undefined
  const hasFailed = state.phase === 'failed'
  const canDismiss =
    state.phase !== 'loading' && !['cannot-start', 'unavailable'].includes(trouble.kind)
  return element(
    'div',
    { class: 'oriel-card', role: hasFailed ? 'alert' : 'status', 'data-trouble': trouble.kind },
    element('p', { class: 'oriel-card-headline' }, `${appName} ${HEADLINES[trouble.kind]}`),
    trouble.detail && element('p', { class: 'oriel-card-detail' }, trouble.detail),
    element(
      'div',
      { class: 'oriel-actions' },
      button('Retry', actions.retry),
      canDismiss &&
        button(hasFailed ? 'Show anyway' : 'Dismiss', actions.dismiss, { 'data-quiet': '' }),
    ),
  )
}
