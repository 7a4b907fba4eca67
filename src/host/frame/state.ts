import type { Fault } from '../../model/fault.ts'

/** A remark shown above a frame that stays in view. */
export interface FrameNotice {
  kind: Fault['kind'] | 'slow' | 'unresponsive' | 'disconnected'
  detail?: string
}

export type FrameState = {
  /** The browser fired `load`. It does so for error pages too, so this alone proves nothing. */
  loaded: boolean
  /** Its page has begun the handshake, and has been sent its theme. */
  greeted?: boolean
  connected: boolean
  /** What the registry's probe found, once it has answered. */
  probe?: Fault | 'passed'
} & ({ phase: 'loading' | 'ready'; notice?: FrameNotice } | { phase: 'failed'; fault: Fault })

export type FrameEvent =
  | { type: 'started' | 'loaded' | 'greeted' | 'connected' | 'closed' }
  | { type: 'slow' | 'deadline' | 'abandoned' | 'unresponsive' | 'responsive' }
  /** The visitor dismissed a notice, or chose to see a failed frame anyway. */
  | { type: 'dismissed' }
  | { type: 'probed'; fault?: Fault }
  | { type: 'failed'; fault: Fault }

export const INITIAL_STATE: FrameState = { phase: 'loading', loaded: false, connected: false }

const NO_HANDSHAKE: Fault = {
  kind: 'no-answer',
  detail: 'Its page did not connect. It has to load the Oriel SDK and call Oriel.connect().',
}
const NO_PAGE: Fault = { kind: 'no-answer', detail: 'Its server did not send the page in time.' }

/** `needsBridge`: the module declared that its page connects, so nothing less counts as ready. */
export function transition(state: FrameState, event: FrameEvent, needsBridge: boolean): FrameState {
  const facts = { loaded: state.loaded, connected: state.connected, probe: state.probe }
  const notice = state.phase === 'failed' ? undefined : state.notice
  const ready = (notice?: FrameNotice): FrameState => ({ ...facts, phase: 'ready', notice })

  switch (event.type) {
    case 'started':
      return INITIAL_STATE
    case 'greeted':
      return { ...state, greeted: true }
    case 'connected':
      return { ...ready(), connected: true }
    case 'closed':
      return { ...state, connected: false }
    case 'failed':
      return { ...facts, connected: false, phase: 'failed', fault: event.fault }
    case 'loaded':
      return applyLoadAndProbe({ ...state, loaded: true }, state, needsBridge)
    case 'probed':
      return applyLoadAndProbe(
        { ...state, probe: event.fault ?? state.probe ?? 'passed' },
        state,
        needsBridge,
      )
    case 'slow':
      return state.phase === 'loading' ? { ...state, notice: { kind: 'slow' } } : state
    case 'deadline':
      if (state.phase !== 'loading') return state
      // A plain page that arrived is usable, even if one of its images never does.
      if (!needsBridge && state.probe === 'passed') return ready()
      return {
        ...facts,
        phase: 'failed',
        fault: probeFault(state) ?? (state.loaded && needsBridge ? NO_HANDSHAKE : NO_PAGE),
      }
    case 'abandoned':
      return state.phase === 'ready' && !state.connected ? ready({ kind: 'disconnected' }) : state
    case 'unresponsive':
      return state.connected ? ready({ kind: 'unresponsive' }) : state
    case 'responsive':
      return notice?.kind === 'unresponsive' ? ready() : state
    case 'dismissed':
      return state.phase === 'loading' ? state : ready()
  }
}

/** Whether the iframe is drawn. Until its page is, a white box would show on a dark host. */
export function isRevealed(state: FrameState, needsBridge: boolean): boolean {
  if (state.phase !== 'loading') return state.phase === 'ready'
  return state.greeted || (!needsBridge && (state.loaded || state.notice?.kind === 'slow'))
}

/** Judges a frame once both its load and its probe are in, when either of them is news. */
function applyLoadAndProbe(
  state: FrameState,
  before: FrameState,
  needsBridge: boolean,
): FrameState {
  const { loaded, connected, probe } = state
  const hasChanged = loaded !== before.loaded || probe !== before.probe
  const isExplained = state.phase === 'failed' && state.fault.kind !== 'no-answer'
  if (connected || !loaded || !probe || !hasChanged || isExplained) return state

  const facts = { loaded, connected, probe }
  const fault = probeFault(state)
  if (!fault) return needsBridge ? state : { ...facts, phase: 'ready' }
  if (needsBridge || fault.kind === 'framing-forbidden' || fault.kind === 'unreachable') {
    return { ...facts, phase: 'failed', fault }
  }
  // The registry may be answered differently than the visitor, so this page may well be working.
  return { ...facts, phase: 'ready', notice: fault.kind === 'http-error' ? fault : undefined }
}

function probeFault({ probe }: FrameState): Fault | undefined {
  return probe === 'passed' ? undefined : probe
}
