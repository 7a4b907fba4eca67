import { MODULE_URL_MESSAGE } from '../../model/entry.ts'
import { messageOf } from '../../model/error.ts'
import { type Fault, redirectFault } from '../../model/fault.ts'
import type { Context } from '../../protocol/context.ts'
import { PENPAL_PROTOCOL } from '../bridge/penpal-session.ts'
import type {
  GuestProtocol,
  GuestSession,
  SessionEvent,
  SessionOptions,
} from '../bridge/session.ts'
import type { FrameEvent } from './state.ts'

/** How long a loaded page waits for the probe's result before it is treated as having passed. */
const PROBE_TIMEOUT_MS = 1000
/** A greeting may arrive just after `load`, and then there is nothing to diagnose. */
const GREETING_LAG_MS = 100
/** How long a frame waits for a new session, as after a reload, before it says "disconnected". */
const RECONNECT_TIMEOUT_MS = 2000

interface AttemptOptions extends Pick<SessionOptions, 'dispatch' | 'isInView'> {
  iframe: HTMLIFrameElement
  /** The default is penpal. */
  protocol?: GuestProtocol
  slowMs: number
  deadlineMs: number
  context(): Context
  moduleUrl(): string
  diagnose(signal: AbortSignal): Promise<Fault | undefined>
  report(event: FrameEvent): void
}

/**
 * One try at loading a frame's page: an iframe with its timers, listeners and current session. It
 * reports what happens as `FrameEvent`s until `end()`. See `Frame` for how the parts fit together.
 */
export class FrameAttempt {
  readonly iframe: HTMLIFrameElement
  session: GuestSession | undefined
  readonly #options: AttemptOptions
  readonly #origin: string
  readonly #protocol: GuestProtocol
  readonly #lifetime = new AbortController()
  readonly #timers = new Map<FrameEvent['type'], ReturnType<typeof setTimeout>>()
  #needsDiagnosis = true

  constructor(options: AttemptOptions) {
    this.#options = options
    this.iframe = options.iframe
    this.#protocol = options.protocol ?? PENPAL_PROTOCOL
    this.#origin = new URL(options.iframe.src).origin
    const { signal } = this.#lifetime
    addEventListener('message', this, { signal })
    this.iframe.addEventListener('load', this, { signal })
    this.#after(options.slowMs, 'slow', () => this.#diagnose())
    this.#after(options.deadlineMs, 'deadline')
  }

  handleEvent(event: Event): void {
    if (event instanceof MessageEvent) this.#onMessage(event)
    else this.#onLoad()
  }

  /** Closes the current session, and fails the frame with `fault`. */
  reject(fault: Fault): void {
    this.session?.close()
    this.#report({ type: 'failed', fault })
  }

  end(): void {
    this.#needsDiagnosis = false
    this.#lifetime.abort()
    this.session?.close()
    for (const timer of this.#timers.values()) clearTimeout(timer)
    this.iframe.remove()
  }

  #onLoad(): void {
    this.session?.noteLoad()
    this.#report({ type: 'loaded' })
    // A link that is followed without a network leads to the browser's error page.
    if (!this.session && navigator.onLine === false) this.#needsDiagnosis = true
    if (!this.#needsDiagnosis) return
    this.#after(PROBE_TIMEOUT_MS, 'probed')
    setTimeout(() => this.#diagnose(), GREETING_LAG_MS)
  }

  #onMessage(event: MessageEvent): void {
    if (!event.source || event.source !== this.iframe.contentWindow) return
    const greets = this.#protocol.isGreeting(event)
    if (event.origin !== this.#origin) {
      if (greets) this.reject(redirectFault(this.#origin, event.origin))
      return
    }
    if (event.data === MODULE_URL_MESSAGE) {
      const answer = { type: MODULE_URL_MESSAGE, url: this.#options.moduleUrl() }
      this.iframe.contentWindow?.postMessage(answer, this.#origin)
    }
    if (greets && !this.session?.isSameDocument(event)) this.#openSession(event)
    this.session?.receive(event)
  }

  #openSession(greeting: MessageEvent): void {
    this.#needsDiagnosis = false
    this.session?.close()
    this.session = new this.#protocol.Session({
      greeting,
      context: this.#options.context(),
      dispatch: this.#options.dispatch,
      isInView: this.#options.isInView,
      onError: (error) => this.reject({ kind: 'cannot-start', detail: messageOf(error) }),
      report: (type) => this.#onSession(type),
    })
    this.#report({ type: 'greeted' })
  }

  #onSession(type: SessionEvent): void {
    if (type === 'connected') this.#cancel('slow', 'deadline', 'probed', 'abandoned')
    if (type === 'closed') {
      this.session = undefined
      this.#after(RECONNECT_TIMEOUT_MS, 'abandoned')
    }
    this.#report({ type })
  }

  #diagnose(): void {
    if (!this.#needsDiagnosis) return
    this.#needsDiagnosis = false
    void this.#options.diagnose(this.#lifetime.signal).then((fault) => {
      this.#cancel('probed')
      this.#report({ type: 'probed', fault })
    })
  }

  #after(
    delayMs: number,
    type: 'slow' | 'deadline' | 'probed' | 'abandoned',
    then?: () => void,
  ): void {
    if (this.#lifetime.signal.aborted) return
    this.#cancel(type)
    const fire = () => {
      this.#report({ type })
      then?.()
    }
    this.#timers.set(type, setTimeout(fire, delayMs))
  }

  #cancel(...types: FrameEvent['type'][]): void {
    for (const type of types) clearTimeout(this.#timers.get(type))
  }

  #report(event: FrameEvent): void {
    if (!this.#lifetime.signal.aborted) this.#options.report(event)
  }
}
