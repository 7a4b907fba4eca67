import type { Context } from '../../protocol/context.ts'
import type { EventName, Events } from '../../protocol/events.ts'

/** The connection to one document in a frame. Nothing of it carries over to the next document. */
export interface GuestSession {
  /** Aborts when the session closes, which ends any dialog or wait that its calls began. */
  readonly signal: AbortSignal
  /** Whether the guest tells the host when its document unloads, as the SDK does. */
  announcesUnload: boolean
  /** Whether a greeting comes from this session's document, and not from one that replaced it. */
  isSameDocument(greeting: MessageEvent): boolean
  /** Takes a window message whose source and origin the caller has checked. */
  receive(event: MessageEvent): void
  /** Notes that the iframe fired `load`, for this session's document or one that replaced it. */
  noteLoad(): void
  emit<Name extends EventName>(name: Name, payload: Events[Name]): void
  close(): void
}

/** A wire protocol that a guest can speak: penpal for the SDK, or simple-xdm for Connect. */
export interface GuestProtocol {
  /** Whether a message is a greeting: the message with which a document opens the handshake. */
  isGreeting(event: MessageEvent): boolean
  Session: new (options: SessionOptions) => GuestSession
}

export type SessionEvent = 'connected' | 'closed' | 'responsive' | 'unresponsive'

export interface SessionOptions {
  greeting: MessageEvent
  context: Context
  dispatch(session: GuestSession, name: string, args: unknown): Promise<unknown>
  isInView(): boolean
  onError(error: unknown): void
  report(event: SessionEvent): void
}
