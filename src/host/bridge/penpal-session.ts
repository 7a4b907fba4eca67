import { type Connection, connect, type Message, PenpalError, type RemoteProxy } from 'penpal'
import { OrielError } from '../../model/error.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import { PROTOCOL_VERSION, type Welcome } from '../../protocol/methods.ts'
import { startHeartbeat } from './heartbeat.ts'
import { DocumentMessenger } from './messenger.ts'
import type { GuestProtocol, GuestSession, SessionOptions } from './session.ts'

type GuestMethods = { emit(name: string, payload: unknown): void; ping(): void }

/**
 * A session with a guest that speaks penpal, as the SDK does.
 *
 * The handshake has these requirements:
 *
 * - The host talks only to the module's own origin, even if the frame redirects elsewhere.
 * - A frame can reload or navigate at any time, and its next document must not receive the answers
 *   and events that were meant for the previous one.
 * - The guest gets its theme as early as possible, since the frame is invisible until then.
 * - A guest that uses plain penpal, without the SDK, can connect too.
 *
 * It has these steps:
 *
 * 1. The guest posts penpal's SYN to its parent window. This is the greeting, and it carries an id
 *    that is new for each document.
 * 2. `FrameAttempt` checks that the greeting comes from its iframe, and fails the frame if the
 *    origin is not the module's. If the id is new, it closes the previous session and opens one.
 * 3. The new session at once posts a `Welcome`, which holds the frame's context. The SDK's
 *    `connect()` resolves on it, and its calls wait until the remaining steps are done.
 * 4. Penpal exchanges SYN, ACK1 and ACK2 through the windows. The side with the greater id sends
 *    ACK1. The other side answers with ACK2, and transfers a MessagePort with it.
 * 5. The session is connected, and starts its heartbeat. All further messages use the port, which
 *    no later document can read.
 * 6. The SDK calls `hello` with its protocol version, and the host fails the frame if the versions
 *    differ. The answer is the context again, for a guest that received no welcome.
 *
 * The session closes when the guest sends penpal's DESTROY, as the SDK does on `pagehide`, or when
 * another document greets. A plain penpal guest may leave without a word, so its session also
 * closes if the iframe fires `load` and the heartbeat then goes unanswered.
 */
class PenpalSession implements GuestSession {
  announcesUnload = false
  readonly #options: SessionOptions
  readonly #lifetime = new AbortController()
  readonly signal = this.#lifetime.signal
  readonly #messenger: DocumentMessenger
  readonly #connection: Connection<GuestMethods>

  #mayHaveLeft = false

  constructor(options: SessionOptions) {
    this.#options = options
    const { origin } = options.greeting
    const source = options.greeting.source as Window
    const welcome: Welcome = { orielProtocol: PROTOCOL_VERSION, context: options.context }
    source.postMessage(welcome, origin)
    this.#messenger = new DocumentMessenger(source, origin, (message) => this.#intercept(message))
    this.#connection = connect<GuestMethods>({
      messenger: this.#messenger,
      methods: {
        dispatch: (name: string, args: unknown) =>
          options.dispatch(this, name, args).catch(throwWithCode),
      },
    })
    this.#connection.promise.then((guest) => this.#onConnected(guest)).catch(options.onError)
  }

  /** Penpal sends its SYN more than once, but always with the same id for one document. */
  isSameDocument(greeting: MessageEvent): boolean {
    return greeting.data.participantId === this.#options.greeting.data.participantId
  }

  receive(event: MessageEvent): void {
    this.#messenger.receive(event)
  }

  noteLoad(): void {
    this.#mayHaveLeft = true
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    // An event waits for the handshake. The call may fail: a plain penpal guest can lack `emit`.
    this.#connection.promise.then((guest) => guest.emit(name, payload)).catch(() => {})
  }

  close(): void {
    if (this.signal.aborted) return

    this.#lifetime.abort(new OrielError('cancelled', 'The app’s page is gone.'))
    this.#connection.destroy()
    this.#options.report('closed')
  }

  #onConnected(guest: RemoteProxy<GuestMethods>): void {
    if (this.signal.aborted) return

    const { isInView, report } = this.#options
    const stop = startHeartbeat({
      ping: () => guest.ping(),
      isInView,
      onAnswer: () => {
        this.#mayHaveLeft = false
        if (!this.signal.aborted) report('responsive')
      },
      onSilence: () =>
        this.#mayHaveLeft && !this.announcesUnload ? this.close() : report('unresponsive'),
    })
    this.signal.addEventListener('abort', stop, { once: true })
    report('connected')
  }

  /** Routes every call to `dispatch`, so penpal never uses a guest's text as a property name. */
  #intercept(message: Message): Message {
    if (message.type === 'DESTROY') this.close()
    if (message.type !== 'CALL') return message
    const { methodPath, args } = message
    const isPath =
      Array.isArray(methodPath) &&
      methodPath.length <= 4 &&
      methodPath.every((part) => typeof part === 'string')
    return {
      ...message,
      methodPath: ['dispatch'],
      args: [isPath ? methodPath.join('.') : '', args],
    }
  }
}

export const PENPAL_PROTOCOL: GuestProtocol = {
  isGreeting: ({ data }) =>
    data?.namespace === 'penpal' && data.type === 'SYN' && data.channel === undefined,
  Session: PenpalSession,
}

/** Penpal transmits `code` only for its own error class. The host's stack trace is left out. */
function throwWithCode(thrown: unknown): never {
  if (!(thrown instanceof OrielError)) reportError(thrown)
  const { code, message } =
    thrown instanceof OrielError ? thrown : new OrielError('internal', 'The host failed.')
  throw Object.assign(new PenpalError(code as PenpalError['code'], message), {
    name: 'OrielError',
    stack: message,
  })
}
