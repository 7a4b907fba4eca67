import type { Fault } from '../../model/fault.ts'

/** A warning that is shown above a frame without hiding it. */
export interface FrameNotice {
  kind: Fault['kind'] | 'slow' | 'unresponsive' | 'disconnected'
  detail?: string
}

export type FrameState = {
  /** The iframe fired `load`. Error pages fire it too, so it does not prove success. */
  loaded: boolean
  /** The guest has begun the handshake, and has been sent its theme. */
  greeted?: boolean
  connected: boolean
  /** What the registry's probe found, once it has answered. */
  probe?: Fault | 'passed'
} & ({ phase: 'loading' | 'ready'; notice?: FrameNotice } | { phase: 'failed'; fault: Fault })

export type FrameEvent =
  | { type: 'started' | 'loaded' | 'greeted' | 'connected' | 'closed' }
  /** Timers and the heartbeat. `abandoned` means that no new session followed a closed one. */
  | { type: 'slow' | 'deadline' | 'abandoned' | 'unresponsive' | 'responsive' }
  /** The viewer dismissed a notice, or chose to see a failed frame anyway. */
  | { type: 'dismissed' }
  | { type: 'probed'; fault?: Fault }
  | { type: 'failed'; fault: Fault }

export const INITIAL_STATE: FrameState = { phase: 'loading', loaded: false, connected: false }

const NO_HANDSHAKE: Fault = {
  kind: 'no-answer',
  detail: 'Its page did not connect. It has to load the Oriel SDK and call Oriel.connect().',
}
const NO_PAGE: Fault = { kind: 'no-answer', detail: 'Its server did not send the page in time.' }

/**
 * Returns the state after `event`. `needsBridge` is set if the module declares that its page
 * connects, in which case loading alone does not make the frame ready.
 */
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
      return state.loaded ? state : applyLoadAndProbe({ ...state, loaded: true }, needsBridge)
    case 'probed': {
      const probe = event.fault ?? state.probe ?? 'passed'
      return probe === state.probe ? state : applyLoadAndProbe({ ...state, probe }, needsBridge)
    }
    case 'slow':
      return state.phase === 'loading' ? { ...state, notice: { kind: 'slow' } } : state
    case 'deadline':
      if (state.phase !== 'loading') return state
      // A page that needs no bridge is usable once it arrives, even if one of its images hangs.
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

/** Whether a frame is in trouble for a reason that time may remove, such as an outage. */
export function mayPass(state: FrameState): boolean {
  if (state.phase !== 'failed') return state.notice?.kind === 'http-error'
  return ['unreachable', 'unavailable', 'http-error', 'no-answer'].includes(state.fault.kind)
}

/**
 * Whether a frame has failed by silence alone. Its page may have met a short outage. But it may also
 * be slow or broken, and then a quick reload would only delay it or hide its card.
 */
export const isUnexplained = (state: FrameState) =>
  state.phase === 'failed' && state.fault.kind === 'no-answer'

/** Whether the iframe is visible. Showing it too early would flash a white box on a dark host. */
export function isRevealed(state: FrameState, needsBridge: boolean): boolean {
  if (state.phase !== 'loading') return state.phase === 'ready'
  return state.greeted || (!needsBridge && (state.loaded || state.notice?.kind === 'slow'))
}

/** Decides the phase of an unconnected frame, once it has both loaded and been probed. */
function applyLoadAndProbe(state: FrameState, needsBridge: boolean): FrameState {
  const { loaded, connected, probe } = state
  const isExplained = state.phase === 'failed' && state.fault.kind !== 'no-answer'
  if (connected || !loaded || !probe || isExplained) return state

  const facts = { loaded, connected, probe }
  const fault = probeFault(state)
  if (!fault) return needsBridge ? state : { ...facts, phase: 'ready' }
  if (needsBridge || fault.kind === 'framing-forbidden' || fault.kind === 'unreachable') {
    return { ...facts, phase: 'failed', fault }
  }
  // The app's server may answer the registry and the viewer differently, so the page stays visible.
  return { ...facts, phase: 'ready', notice: fault.kind === 'http-error' ? fault : undefined }
}

function probeFault({ probe }: FrameState): Fault | undefined {
  return probe === 'passed' ? undefined : probe
}
