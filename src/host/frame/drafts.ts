import type { GuestSession } from '../bridge/session.ts'
import type { DraftMessages, Loss, MessageHost, Reason } from './draft-messages.ts'
import type { Frame } from './frame.ts'
import type { Runtime } from './runtime.ts'

/** An agreement covers one departure, which may take a router this long. The next input ends it. */
const AGREEMENT_MS = 10_000
/** An app that has just saved gets this long to finish, such as by closing its dialog. */
const AFTER_SAVE_MS = 1000
const REVOCATION_POLL_MS = 5000

type DraftsRuntime = Pick<Runtime, 'driver' | 'store'> & MessageHost

interface Wait {
  reason: Reason
  /** The frames that the change would end. Undefined means all of them. */
  frames?: Frame[]
  /** Tries the change again. */
  retry(): void
}

/**
 * The guard of unsaved changes. Whatever would end or reload a frame goes through it first:
 *
 * - What the viewer does, such as closing a dialog or following a link, calls `confirm`.
 * - What happens to the viewer, such as an update or an expired session, calls `postpone`. The
 *   change then waits behind a notice, until the draft is saved or the viewer discards it.
 * - While a change waits, the driver is asked whether the app was switched off or the viewer lost
 *   the right to see the page. Only that overrides a draft, and the viewer is told.
 *
 * A draft in a dialog also guards the frame that opened it, which is waiting for its result.
 */
export class Drafts {
  readonly #runtime: DraftsRuntime
  /** For each frame with a draft, the time until which it may be ended without a question. */
  readonly #releasedUntil = new Map<Frame, number>()
  readonly #waits = new Map<object, Wait>()
  #messages: DraftMessages | undefined
  #question: Promise<boolean> | undefined
  #poll: ReturnType<typeof setTimeout> | undefined

  constructor(runtime: DraftsRuntime) {
    this.#runtime = runtime
  }

  /** Records what a guest reports. Its draft ends with its session at the latest. */
  set(frame: Frame, session: GuestSession, hasChanges: boolean): void {
    const hadChanges = this.#releasedUntil.has(frame)
    if (hasChanges && hadChanges) this.#releasedUntil.set(frame, 0)
    if (hasChanges === hadChanges || (hasChanges && session.signal.aborted)) return
    if (hasChanges) {
      this.#releasedUntil.set(frame, 0)
      session.signal.onabort = () => this.set(frame, session, false)
      // They are loaded now, so that they also show during an outage.
      void this.#loadMessages()
    } else {
      this.#releasedUntil.delete(frame)
    }
    if (!hasChanges && this.#waits.size > 0) setTimeout(() => this.#retryAll(), AFTER_SAVE_MS)
    else this.#publish()
  }

  /** The frames whose drafts would be lost if `frames`, or all frames, were ended. */
  in(frames?: Frame[]): Frame[] {
    return [...this.#releasedUntil]
      .filter(([, until]) => until <= Date.now())
      .map(([frame]) => frame)
      .filter((frame) => frames?.some((other) => other === frame || other === frame.opener) ?? true)
  }

  /** Asks the viewer whether the drafts in `frames` may be lost. True if there are none. */
  async confirm(verb: 'Leave' | 'Close' | 'Reload', frames?: Frame[]): Promise<boolean> {
    const atRisk = this.in(frames)
    if (atRisk.length === 0) return true
    this.#question ??= this.#loadMessages()
      .then((messages) => messages?.ask(verb, atRisk) ?? window.confirm(`${verb} without saving?`))
      .finally(() => {
        this.#question = undefined
      })
    const agrees = await this.#question
    if (agrees) this.#release(atRisk)
    return agrees
  }

  /**
   * Returns true if a change has to wait for a draft. `wait.retry` is then called when it may go
   * ahead. A later call with the same `key` replaces the wait, and one without a wait drops it.
   */
  postpone(key: object, wait?: Wait): boolean {
    const previous = this.#waits.get(key)
    const mustWait = wait !== undefined && this.#savable(wait).length > 0
    if (mustWait) this.#waits.set(key, wait)
    else this.#waits.delete(key)
    if (previous?.reason !== this.#waits.get(key)?.reason) this.#reviewAfter(0)
    return mustWait
  }

  /** Is called as a frame ends. If that loses a draft that the viewer has not let go, tells them. */
  noteEnd(frame: Frame, cause: Loss = 'removed'): void {
    this.postpone(frame)
    if (this.in().includes(frame))
      void this.#loadMessages().then((messages) => messages?.tellOfLoss(frame, cause))
  }

  /** Has the browser ask before the whole page unloads, and ends an agreement at the next input. */
  handleEvent(event: Event): void {
    if (event.type === 'beforeunload') {
      if (this.in().length > 0) event.preventDefault()
    } else if (event.isTrusted) {
      for (const frame of this.#releasedUntil.keys()) this.#releasedUntil.set(frame, 0)
    }
  }

  #release(frames: Frame[]): void {
    for (const frame of frames) {
      if (this.#releasedUntil.has(frame)) this.#releasedUntil.set(frame, Date.now() + AGREEMENT_MS)
    }
    this.#retryAll()
  }

  #retryAll(): void {
    for (const { retry } of [...this.#waits.values()]) retry()
    this.#publish()
  }

  #publish(): void {
    const owners = new Set([...this.#releasedUntil.keys()].map((frame) => frame.opener ?? frame))
    const drafts = [...owners].map(({ module }) => module)
    // These exist only while they are needed, as the first can keep a page out of the back cache.
    for (const type of ['beforeunload', 'pointerdown', 'keydown'])
      window[drafts.length > 0 ? 'addEventListener' : 'removeEventListener'](type, this, true)
    this.#runtime.store.setState({ drafts })
  }

  #reviewAfter(delayMs: number): void {
    clearTimeout(this.#poll)
    this.#poll = setTimeout(() => this.#review(), delayMs)
  }

  /** Overrides the drafts whose apps are revoked, and shows a notice for the others that wait. */
  async #review(): Promise<void> {
    for (const frame of this.#blockers().keys()) {
      const revoked = await this.#runtime.driver.revocation(frame).catch(() => undefined)
      if (!revoked || !this.#blockers().has(frame)) continue
      frame.end(revoked)
      this.#retryAll()
    }
    const discard = (appKey: string) =>
      this.#release([...this.#blockers().keys()].filter(({ module }) => module.app.key === appKey))
    const messages = await this.#loadMessages()
    messages?.showNotices(this.#blockers(), discard)
    if (this.#waits.size > 0) this.#reviewAfter(REVOCATION_POLL_MS)
  }

  /** Each frame whose draft holds up a change, with the reason of the oldest such change. */
  #blockers(): Map<Frame, Reason> {
    const waits = [...this.#waits.values()].reverse()
    return new Map(
      waits.flatMap((wait) => this.#savable(wait).map((frame) => [frame, wait.reason])),
    )
  }

  /** A frame that the product has taken out of the document is lost already. */
  #savable({ frames }: Wait): Frame[] {
    return this.in(frames).filter(({ view }) => view.wrapper.isConnected)
  }

  /** Gives undefined if the download fails. The next call tries again. */
  async #loadMessages(): Promise<DraftMessages | undefined> {
    const loaded = await import('./draft-messages.ts').catch(() => undefined)
    this.#messages ??= loaded && new loaded.DraftMessages(this.#runtime)
    return this.#messages
  }
}
