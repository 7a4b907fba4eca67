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

/**
 * An installation's key-value store. `Value` is what you stored there: nothing checks it. An app
 * that is enabled on an account has one store for all of that account's pages.
 *
 * The frame that writes gets no `storage` event, and other frames may get one event for several
 * quick changes to a key.
 */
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
  /**
   * Calls a service that the descriptor declares in `remotes`. Any status is an answer, a redirect
   * too. `path` is relative to the remote's `url`, or is a full URL under it.
   *
   * The answer's body is text, so binary data does not survive. Headers that could hold a
   * credential are left out. After `unreachable` or `unavailable`, the service may have got the
   * call. After `rate-limited`, it has not.
   */
  remote<Body>(
    name: string,
    path?: string,
    options?: With<RemoteOptions, 'body', Body>,
  ): Promise<RemoteAnswer>
  /** Sends a `message` event to the app’s other frames on this page. */
  broadcast<Data>(name: string, data?: JsonInput<Data>): Promise<void>
  /**
   * Shows another of the app’s pages, and gives its result. Null if it is dismissed.
   *
   * Escape dismisses it unless the page has a use for the key. To keep it open, have a `keydown`
   * listener call `preventDefault` or `stopPropagation`, or change the DOM at once. `keyup` is too
   * late. `preventDefault` also keeps any other of `context.shortcuts` from the host.
   */
  openDialog<Data>(dialog: With<DialogRequest, 'data', Data>): Promise<Json>
  /** Closes the dialog that this frame is in. */
  closeDialog<Result>(result?: JsonInput<Result>): Promise<void>
  /** Lets the viewer pick an app for the action, and gives its result. Null if it is dismissed. */
  startIntent<Data>(intent: With<IntentRequest, 'data', Data>): Promise<Json>
}

/**
 * The handle that `connect` resolves to. It has an async function for each bridge method, which
 * rejects with a `BridgeError`.
 *
 * A connection belongs to one document. When that reloads or navigates, its pending calls reject
 * with `disconnected`, its dialogs close and its draft is forgotten.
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
  /**
   * Makes the frame follow its content's height. `slack` adds pixels below the content. The frame
   * also makes room for an open menu. A page that fills its window keeps the declared height, and
   * one that grows whenever the frame does scrolls instead.
   *
   * A tab is then never shorter than the window, and fills the window if it needs over 4,000 pixels.
   */
  autoHeight(options?: { slack?: number }): void
  /**
   * Moves within the tab, adding one entry to the host’s history. Gives the normalized route. Like
   * `pushState`, it scrolls nothing. Back restores the page's position, but not that of a box in it.
   *
   * A hidden tab may redirect with `replace`, or in any way before it is first shown.
   */
  setRoute: Async<Methods['setRoute']>
  /**
   * While true, the viewer is asked before the frame would end or reload, or the change waits.
   *
   * Among the app's own pages, Forward and a jump of several steps cannot be guarded, and links and
   * Back need a browser with the Navigation API.
   */
  setUnsavedChanges: Async<Methods['setUnsavedChanges']>
  /**
   * Gives one of the viewed repository’s files, of up to 50 MB. The bytes are as git has them: a
   * symbolic link holds its target, and a file in Git LFS its pointer.
   */
  readFile: Async<Methods['readFile']>
  /**
   * Gives an address for a file, to fetch whole or by `Range`. It works for 15 minutes, unless the
   * viewer loses their right or the app is switched off. Relative references reach the same commit,
   * unless they start with `/`.
   *
   * It cannot be opened as a page, or fetched with `credentials: 'include'`. A browser may also keep
   * a frame on the internet from reaching an Oriel on a private network. `readFile` works there too.
   */
  fileUrl: Async<Methods['fileUrl']>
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
   * and `go` through the host, so that an ordinary router works. Start the router once connected,
   * and read your module URL's own query before. It is tested with react-router and vue-router.
   *
   * - The SDK adds a `<base>`, so that relative URLs still lead to your files.
   * - A link to your own origin counts as a route, unless it has `download` or `rel="external"`, or
   *   is a relative file name such as `guide.pdf`. `window.open` is left alone.
   * - A state survives a reload if it is JSON of up to 64 kB.
   * - A panel, a dialog and a file viewer each have a private history.
   * - A router's blocker is not asked when Back leaves the tab, so call `setUnsavedChanges`.
   * - CSS's `:target` follows clicks, but not Back or a deep link.
   */
  history?: boolean
  /** How long to wait for the host, in milliseconds. The default is 30 seconds. */
  timeout?: number
}
