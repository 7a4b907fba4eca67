import { type Connection, connect, type Message, PenpalError, type RemoteProxy } from 'penpal'
import { OrielError } from '../../model/error.ts'
import type { Context } from '../../protocol/context.ts'
import type { EventName, Events } from '../../protocol/events.ts'
import { PROTOCOL_VERSION, type Welcome } from '../../protocol/methods.ts'
import type { Method } from '../frame/method.ts'
import { startHeartbeat } from './heartbeat.ts'
import { DocumentMessenger } from './messenger.ts'

/** What frames and methods need of a session, whichever protocol it speaks. */
export type GuestSession = Pick<Session, keyof Session> & {
  /** Rows of the method table that only this protocol has. */
  methods?: Map<string, Method<unknown[], unknown>>
}

/** A protocol that a guest can speak. */
export interface Dialect {
  isGreeting(event: MessageEvent): boolean
  Session: new (options: SessionOptions) => GuestSession
}

export type Dispatch = (session: GuestSession, name: string, args: unknown) => Promise<unknown>

type Guest = { emit(name: string, payload: unknown): void; ping(): void }

export interface SessionOptions {
  greeting: MessageEvent
  context: Context
  dispatch: Dispatch
  isWatched(): boolean
  onError(error: unknown): void
  report(event: 'connected' | 'closed' | 'responsive' | 'unresponsive'): void
}

/** Whether a message opens penpal's handshake. */
export function isGreeting({ data }: MessageEvent): boolean {
  return data?.namespace === 'penpal' && data.type === 'SYN' && data.channel === undefined
}

/** The connection to one guest document. Nothing of it carries over to the frame's next one. */
export class Session {
  /** The SDK says when its document goes away; a plain penpal guest just falls silent. */
  saysGoodbye = false
  readonly #options: SessionOptions
  readonly #life = new AbortController()
  readonly #messenger: DocumentMessenger
  readonly #connection: Connection<Guest>

  #mayHaveLeft = false
  #unloadGuard: AbortController | undefined

  constructor(options: SessionOptions) {
    this.#options = options
    const { origin } = options.greeting
    const source = options.greeting.source as Window
    const welcome: Welcome = { orielProtocol: PROTOCOL_VERSION, context: options.context }
    source.postMessage(welcome, origin)
    this.#messenger = new DocumentMessenger(source, origin, (message) => this.#intercept(message))
    this.#connection = connect<Guest>({
      messenger: this.#messenger,
      methods: {
        dispatch: (name: string, args: unknown) =>
          options.dispatch(this, name, args).catch(throwWithCode),
      },
    })
    this.#connection.promise.then((guest) => this.#onConnected(guest)).catch(options.onError)
  }

  /** Aborts when the session closes. Whatever a call leaves open ends on it. */
  get signal(): AbortSignal {
    return this.#life.signal
  }

  get hasUnsavedChanges(): boolean {
    return this.#unloadGuard !== undefined
  }

  setUnsavedChanges(hasChanges: boolean): void {
    this.#unloadGuard?.abort()
    this.#unloadGuard = hasChanges ? new AbortController() : undefined
    if (hasChanges)
      addEventListener('beforeunload', (event) => event.preventDefault(), this.#unloadGuard)
  }

  /** Penpal greets more than once, with one id for each document. */
  isWith(greeting: MessageEvent): boolean {
    return greeting.data.participantId === this.#options.greeting.data.participantId
  }

  receive(event: MessageEvent): void {
    this.#messenger.receive(event)
  }

  /** The frame finished loading a document: this session's own, or one that replaced it. */
  noteLoad(): void {
    this.#mayHaveLeft = true
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    // What happens during the handshake is told after it. A plain penpal guest need have no `emit`.
    this.#connection.promise.then((guest) => guest.emit(name, payload)).catch(() => {})
  }

  close(): void {
    if (this.signal.aborted) return

    this.setUnsavedChanges(false)
    this.#life.abort(new OrielError('cancelled', 'The app’s page is gone.'))
    this.#connection.destroy()
    this.#options.report('closed')
  }

  #onConnected(guest: RemoteProxy<Guest>): void {
    if (this.signal.aborted) return

    const { isWatched, report } = this.#options
    const stop = startHeartbeat({
      ping: () => guest.ping(),
      isWatched,
      onAnswer: () => {
        this.#mayHaveLeft = false
        if (!this.signal.aborted) report('responsive')
      },
      onSilence: () =>
        this.#mayHaveLeft && !this.saysGoodbye ? this.close() : report('unresponsive'),
    })
    this.signal.addEventListener('abort', stop, { once: true })
    report('connected')
  }

  /** Sends every call to one method, so that penpal never looks a guest's words up in an object. */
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

/** Penpal carries a `code` across only on its own error class. The host's stack stays here. */
function throwWithCode(thrown: unknown): never {
  if (!(thrown instanceof OrielError)) reportError(thrown)
  const { code, message } =
    thrown instanceof OrielError ? thrown : new OrielError('internal', 'The host failed.')
  throw Object.assign(new PenpalError(code as PenpalError['code'], message), {
    name: 'OrielError',
    stack: message,
  })
}
