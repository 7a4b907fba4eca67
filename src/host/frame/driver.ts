import { OrielError } from '../../model/error.ts'
import type { Fault } from '../../model/fault.ts'
import type { PageModule } from '../../model/page.ts'
import type { RemoteCall } from '../../model/remote.ts'
import type { Resource } from '../../model/resource.ts'
import type { ConnectActions } from '../../protocol/connect.ts'
import type { StorageChange } from '../../protocol/events.ts'
import type { Json } from '../../protocol/json.ts'
import type {
  FileOptions,
  IntentRequest,
  NotificationRequest,
  RemoteAnswer,
  StorageEntry,
  StorageOptions,
  WriteOptions,
} from '../../protocol/methods.ts'

/** The module on whose behalf the host acts, and the resource whose page shows it. */
export interface Caller {
  /** The module, which names its app and installation. */
  module: PageModule
  /** What is being viewed. */
  resource: Resource
  /** The `viewer` of the page on which the frame began. */
  viewer?: string
}

/** Who the viewer is, with a short-lived token that the app's own server can verify. */
export interface ViewerIdentity {
  id: string
  username: string
  token: string
  expiresAt: string
}

/** An app that can handle an intent at `url`. Either `module` or `intent` is set. */
export interface IntentHandlerInfo {
  key: string
  name: string
  url: string
  /** The id of one of the app's modules, if the app is enabled on the page. */
  module?: string
  /** The intent's id, if the app is one of the viewer's packages. */
  intent?: string
  /** What the app has declared, if it is one of the viewer's packages. */
  permissions?: PageModule['app']['permissions']
}

/**
 * Everything that the host needs from the product around it. A product may supply any subset. By
 * default `linkTo`, `findOffers` and `probe` find nothing, `revocation` takes a module that has left the page
 * as switched off, and the rest fail with the code `unsupported`.
 *
 * @example
 * ```ts
 * const driver: Partial<Driver> = {
 *   setRoute: (_caller, route) => history.pushState(null, '', `#${route}`),
 *   async navigate(path) {
 *     location.assign(path)
 *     return true
 *   },
 * }
 * ```
 */
export interface Driver {
  /** Writes a tab's route into the address bar. The frame already shows that route. */
  setRoute(caller: Caller, route: string, options: { replace: boolean }): void
  /**
   * Gives the address at which a tab shows a route, for links that open in a new window. It ends
   * with the route, or has it in a parameter, with each segment encoded.
   */
  linkTo(caller: Caller, route: string): string | undefined
  /** Goes to a path of the product. Resolves to false if the viewer chose to stay. */
  navigate(path: string): Promise<boolean>

  /** Reads from the product's API within the app's permissions. */
  request(caller: Caller, path: string): Promise<Json>
  /**
   * Gives an address at which any origin can fetch one of the resource's files, with no cookie.
   * `readFile` fetches it from this page.
   */
  fileUrl(caller: Caller, path: string, options?: FileOptions): Promise<string>
  /** Calls one of the app's remotes. The host has not checked the call against the descriptor. */
  remote(caller: Caller, call: RemoteCall): Promise<RemoteAnswer>
  /** Lists the keys that the caller's installation has stored. */
  listKeys(caller: Caller, options: StorageOptions): Promise<string[]>
  /** Reads a stored value. A missing key has the value null and the version 0. */
  readEntry(caller: Caller, options: StorageOptions & { key: string }): Promise<StorageEntry>
  /** Stores a value, or deletes the key if the value is null. Resolves to the new version. */
  writeEntry(caller: Caller, options: WriteOptions & { key: string }, value: Json): Promise<number>
  /**
   * Lists the entries that were changed through other hosts, since the call that gave the cursor
   * `after`. `age` is in milliseconds. Only `Host.checkStorage` calls this.
   */
  listChanges(
    caller: Caller,
    after?: string,
  ): Promise<{ changes: (StorageChange & { age: number })[]; cursor?: string }>

  /** Resolves to the viewer's identity, or to null if they have not shared it with this app. */
  identity(caller: Caller): Promise<ViewerIdentity | null>
  /** Records that the viewer has agreed to share their identity with this app. */
  shareIdentity(caller: Caller): Promise<void>
  /** Withdraws the agreement that `shareIdentity` recorded. */
  revokeIdentity(caller: Caller): Promise<void>

  /** Finds the apps that can handle an intent. */
  findOffers(caller: Caller, intent: Omit<IntentRequest, 'data'>): Promise<IntentHandlerInfo[]>
  /** Adds a notification to the viewer's inbox. The host has not validated its fields. */
  notify(caller: Caller, notice: NotificationRequest): Promise<void>

  /** Signs a Connect app's URL, or performs its `AP.request`. */
  connect<Action extends keyof ConnectActions>(
    caller: Caller,
    action: Action,
    ...input: Parameters<ConnectActions[Action]>
  ): Promise<ReturnType<ConnectActions[Action]>>

  /**
   * Is asked while a frame with unsaved changes holds up a change. `app` means that an admin has
   * switched the app off, and `page` that the viewer may no longer see the page. Either ends it.
   */
  revocation(caller: Caller): Promise<'app' | 'page' | undefined>

  /**
   * Asks a server to fetch the module's URL, because browsers hide why a frame failed to load.
   * `fresh` is set on a retry, when a cached result will not do.
   */
  probe(caller: Caller, options: { fresh: boolean }): Promise<Fault | undefined>
}

const refusal = (what: string) =>
  new OrielError('unsupported', `This host does not let apps ${what}.`)
/** A member that always refuses. Its mark lets `supports` say so in advance. */
export const refuse = (what: string) =>
  Object.assign(() => Promise.reject(refusal(what)), { refuses: true })

const noStorage = refuse('store data')
const noIdentity = refuse('identify viewers')

export const REFUSING_DRIVER: Omit<Driver, 'revocation'> = {
  setRoute() {
    throw refusal('change the address')
  },
  linkTo: () => undefined,
  navigate: refuse('navigate'),
  request: refuse('read its API'),
  fileUrl: refuse('read files'),
  remote: refuse('call services'),
  listKeys: noStorage,
  readEntry: noStorage,
  writeEntry: noStorage,
  listChanges: noStorage,
  identity: noIdentity,
  shareIdentity: noIdentity,
  revokeIdentity: noIdentity,
  findOffers: async () => [],
  notify: refuse('notify'),
  connect: refuse('use Connect'),
  probe: async () => undefined,
}
