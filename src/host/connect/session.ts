import { messageOf, OrielError } from '../../model/error.ts'
import type { XdmHostMessage, XdmRequest } from '../../protocol/connect.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import type { GuestSession, SessionOptions } from '../bridge/session.ts'
import { CONNECT_METHODS } from './methods.ts'
import { translate } from './wire.ts'

/**
 * A session with a guest that speaks simple-xdm, the protocol of Atlassian's client. Its handshake
 * is one exchange: the guest posts `init` with the id from its frame's name, and the host answers
 * `init_received`. All messages go through the windows.
 */
export class XdmSession implements GuestSession {
  announcesUnload = false
  readonly methods = CONNECT_METHODS
  readonly #options: SessionOptions
  readonly #lifetime = new AbortController()
  readonly signal = this.#lifetime.signal

  constructor(options: SessionOptions) {
    this.#options = options
  }

  /** A document greets only once, so every greeting comes from a new document. */
  isSameDocument(): boolean {
    return false
  }

  // Loads matter only to a session with a heartbeat.
  noteLoad(): void {}

  receive({ data }: MessageEvent): void {
    if (this.signal.aborted || data?.eid !== this.#options.greeting.data.eid) return
    if (data.type === 'init') {
      this.#post({ type: 'init_received' })
      this.#options.report('connected')
    } else if (data.type === 'req') {
      void this.#answer(data)
    }
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    if (name !== 'message') return
    const message = payload as Events['message']
    this.#post({ type: 'evt', etyp: message.name, evnt: message.data })
  }

  close(): void {
    if (this.signal.aborted) return
    this.#lifetime.abort(new OrielError('cancelled', 'The app’s page is gone.'))
    this.#options.report('closed')
  }

  async #answer(request: XdmRequest): Promise<void> {
    const { name, run, isPromise } = translate(request)
    const reply = (...args: unknown[]) =>
      typeof request.mid === 'string' &&
      this.#post({ type: 'resp', mid: request.mid, args, forPlugin: true })
    const call = (method: string, ...args: unknown[]) => this.#options.dispatch(this, method, args)
    try {
      const result = await run(call)
      if (isPromise) reply(undefined, result ?? null)
      else reply(result)
    } catch (error) {
      const { outcome } = error instanceof OrielError ? error.details : { outcome: undefined }
      if (isPromise) reply(outcome ?? { err: messageOf(error) })
      // Most of `AP` has no way to report a failure.
      else if (!this.signal.aborted) console.warn(`Oriel: AP.${name} failed. ${messageOf(error)}`)
    }
  }

  #post(message: XdmHostMessage): void {
    const { source, origin } = this.#options.greeting
    if (!this.signal.aborted) (source as Window).postMessage(message, origin)
  }
}
