import type { Context } from '../protocol/context.ts'
import type { EventName, Events } from '../protocol/events.ts'
import type { Json } from '../protocol/json.ts'
import type { MethodName, Methods } from '../protocol/methods.ts'

type RemoteMethod<Name extends MethodName> = (
  ...args: Parameters<Methods[Name]>
) => Promise<ReturnType<Methods[Name]>>

type MethodGroup = MethodName extends infer Name
  ? Name extends `${infer Head}.${string}`
    ? Head
    : never
  : never

/** The method table as a guest calls it: `storage.get` becomes `host.storage.get(…)`. */
type RemoteMethods = {
  [Name in keyof Methods as Exclude<Name, `${string}.${string}`>]: RemoteMethod<Name>
} & {
  [Head in MethodGroup]: {
    [Name in MethodName as Name extends `${Head}.${infer Tail}` ? Tail : never]: RemoteMethod<Name>
  }
}

/**
 * The handle that `connect` resolves to. It has an async function for each bridge method, which
 * rejects with a `BridgeError`.
 */
export interface Host
  extends Omit<
    RemoteMethods,
    'hello' | 'pressShortcut' | 'reportScroll' | 'request' | 'setHeight'
  > {
  /** The frame's current context. It is replaced before listeners are told of a change. */
  readonly context: Context
  /** The installation's key-value store. Entries are shared unless `scope` is `viewer`. */
  storage: RemoteMethods['storage']
  /** Reads from the host's REST API. It needs the permission `repo:read`. */
  request<Answer = Json>(path: string): Promise<Answer>
  /** Listens for one of the host's events. Returns a function that removes the listener. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void
  /** Gives the frame exactly this height, up to 4,000 pixels, and ends automatic height. */
  setHeight(pixels: number): Promise<void>
  /** Makes the frame follow its content's height. `slack` adds pixels below the content. */
  autoHeight(options?: { slack?: number }): void
}

/** The options of `connect`. */
export interface ConnectOptions {
  /** The origins of the pages that may frame the app. By default, any page may. */
  hosts?: string[]
  /** Whether the frame follows the content's height. By default, all but a tab do. */
  autoHeight?: boolean
  /** How long to wait for the host, in milliseconds. The default is 30 seconds. */
  timeout?: number
}
