import type { AnswerTo, ApiPath } from '../protocol/answers.ts'
import type { Context } from '../protocol/context.ts'
import type { EventName, Events } from '../protocol/events.ts'
import type { Json, JsonInput } from '../protocol/json.ts'
import type {
  DialogRequest,
  IntentRequest,
  MethodName,
  Methods,
  RemoteAnswer,
  RemoteOptions,
  StorageOptions,
  WriteOptions,
} from '../protocol/methods.ts'
import type { ProductTypes } from '../protocol/product.ts'

type Async<Method> = Method extends (...args: infer Args) => infer Result
  ? (...args: Args) => Promise<Result>
  : never

/** The word before the first dot. */
type GroupOf<Name> = Name extends `${infer Group}.${string}` ? Group : never

/** The methods of one group, by the rest of their names. */
type Within<Table, Group extends string> = {
  [Name in keyof Table as Name extends `${Group}.${infer Rest}` ? Rest : never]: Table[Name]
}

/** A table of methods as a guest calls it: `storage.get` becomes `host.storage.get(…)`. */
type Remote<Table> = {
  [Name in keyof Table as Exclude<Name, `${string}.${string}`>]: Async<Table[Name]>
} & {
  [Group in GroupOf<keyof Table>]: Remote<Within<Table, Group>>
}

/** An installation's key-value store. `Value` is what you stored there: nothing checks it. */
export interface HostStorage extends Pick<Remote<Methods>['storage'], 'delete' | 'keys'> {
  /** Gives a stored value, or null. */
  get<Value = Json>(key: string, options?: StorageOptions): Promise<Value | null>
  /** Gives a stored value with its version, which is 0 if there is none. */
  getEntry<Value = Json>(
    key: string,
    options?: StorageOptions,
  ): Promise<{ value: Value | null; version: number }>
  /** Stores a value, and gives its new version. Fails if `ifVersion` is set and is not current. */
  set<Value>(key: string, value: JsonInput<Value>, options?: WriteOptions): Promise<number>
}

/** `Options`, whose optional member `Key` takes a `Value`. */
type With<Options, Key extends keyof Options, Value> = Omit<Options, Key> & {
  [_ in Key]?: JsonInput<Value>
}

/** The methods that take or give JSON, in the app's own types. */
interface JsonMethods {
  /** The installation's key-value store. Entries are shared unless `scope` is `viewer`. */
  storage: HostStorage
  /** Reads from the host's REST API, with the permission `repo:read`. The path types the answer. */
  request<Path extends ApiPath>(path: Path): Promise<AnswerTo<Path>>
  /** Reads from the host's REST API, at a path that is known only when the app runs. */
  request<Answer = Json>(path: string): Promise<Answer>
  /** Calls a service that the descriptor declares in `remotes`. Any status is an answer. */
  remote<Body>(
    name: string,
    path?: string,
    options?: With<RemoteOptions, 'body', Body>,
  ): Promise<RemoteAnswer>
  /** Sends a `message` event to the app’s other frames on this page. */
  broadcast<Data>(name: string, data?: JsonInput<Data>): Promise<void>
  /** Shows another of the app’s pages, and gives its result. Null if it is dismissed. */
  openDialog<Data>(dialog: With<DialogRequest, 'data', Data>): Promise<Json>
  /** Closes the dialog that this frame is in. */
  closeDialog<Result>(result?: JsonInput<Result>): Promise<void>
  /** Lets the viewer pick an app for the action, and gives its result. Null if it is dismissed. */
  startIntent<Data>(intent: With<IntentRequest, 'data', Data>): Promise<Json>
}

/**
 * The handle that `connect` resolves to. It has an async function for each bridge method, which
 * rejects with a `BridgeError`.
 */
export interface Host
  extends JsonMethods,
    Omit<
      Remote<Methods>,
      | keyof JsonMethods
      | 'frameHistory'
      | 'hello'
      | 'pressShortcut'
      | 'reportScroll'
      | 'setHeight'
      | 'supports'
    > {
  /** The frame's current context. It is replaced before listeners are told of a change. */
  readonly context: Context
  /** Listens for one of the host's events. Returns a function that removes the listener. */
  on<Name extends EventName>(name: Name, listener: (payload: Events[Name]) => void): () => void
  /** Whether this frame may call a method here, for this viewer, or hears a product’s event. */
  supports(name: string): Promise<boolean>
  /** Gives the frame exactly this height, up to 4,000 pixels, and ends automatic height. */
  setHeight(pixels: number): Promise<void>
  /** Makes the frame follow its content's height. `slack` adds pixels below the content. */
  autoHeight(options?: { slack?: number }): void
}

/** A frame's context in a product. A piece is absent unless the page has it and the app may see it. */
export type ProductContext<Product extends ProductTypes> = Omit<Context, 'file'> &
  Partial<Product['context']> & { resource: { kind: Product['kind'] } }

type ProductEvents<Product extends ProductTypes> = Omit<Events, 'context'> &
  Product['events'] & { context: ProductContext<Product> }

/** The members of `Host` that a product's type makes more exact. */
interface ProductMembers<Product extends ProductTypes> {
  /** The frame's current context. It is replaced before listeners are told of a change. */
  readonly context: ProductContext<Product>
  /** Listens for one of the host's or the product's events. Returns a function that stops that. */
  on<Name extends keyof ProductEvents<Product>>(
    name: Name,
    listener: (payload: ProductEvents<Product>[Name]) => void,
  ): () => void
  /** Whether this frame may call a method here, for this viewer, or hears a product’s event. */
  supports(name: MethodName | keyof Product['methods'] | keyof Product['events']): Promise<boolean>
}

/** The handle in a product, given the type that `oriel types` prints for it. Without one, `Host`. */
export type ProductHost<Product extends ProductTypes> = ProductTypes extends Product
  ? Host
  : Omit<Host, keyof ProductMembers<Product>> & ProductMembers<Product> & Remote<Product['methods']>

/** The options of `connect`. */
export interface ConnectOptions {
  /** The origins of the pages that may frame the app. By default, any page may. */
  hosts?: string[]
  /** Whether the frame follows the content's height. By default, all but a tab do. */
  autoHeight?: boolean
  /**
   * Makes `location` show the app's route, and sends `pushState`, `replaceState`, `back`, `forward`
   * and `go` through the host, so that an ordinary router works. Start the router once connected.
   */
  history?: boolean
  /** How long to wait for the host, in milliseconds. The default is 30 seconds. */
  timeout?: number
}
