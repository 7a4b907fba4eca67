import { OrielError } from '../../model/error.ts'
import type { Fault } from '../../model/fault.ts'
import type { PageModule } from '../../model/page.ts'
import type { Resource } from '../../model/target.ts'
import type { ConnectActions } from '../../protocol/connect.ts'
import type { Json } from '../../protocol/json.ts'
import type {
  Entry,
  IntentRequest,
  NotificationRequest,
  StorageOptions,
  WriteOptions,
} from '../../protocol/methods.ts'

/** The module on whose behalf the host asks, and the page that it is on. */
export interface Caller {
  module: PageModule
  resource: Resource
}

export interface ViewerIdentity {
  id: string
  username: string
  token: string
  expiresAt: string
}

/** An app that can answer an intent, at `url`. It has one of `module` and `intent`. */
export interface IntentHandlerInfo {
  key: string
  name: string
  url: string
  /** One of its modules, if it is enabled on the page. */
  module?: string
  /** The intent's id, if it is one of the viewer's packages. */
  intent?: string
}

/** All that the host needs from the product around it. What a product leaves out is refused. */
export interface Driver {
  /** Writes a tab's route into the address. The frame is already there. */
  setRoute(caller: Caller, route: string, options: { replace: boolean }): void
  /** Goes to a path of the product. False if the visitor chose to stay. */
  navigate(path: string): Promise<boolean>

  /** Reads from the product's API within the app's permissions. */
  request(caller: Caller, path: string): Promise<Json>
  listKeys(caller: Caller, options: StorageOptions): Promise<string[]>
  readEntry(caller: Caller, options: StorageOptions & { key: string }): Promise<Entry>
  /** Null deletes. Gives the new version. */
  writeEntry(caller: Caller, options: WriteOptions & { key: string }, value: Json): Promise<number>

  /** Null until the viewer has agreed to tell this app. */
  identity(caller: Caller): Promise<ViewerIdentity | null>
  shareIdentity(caller: Caller): Promise<void>
  revokeIdentity(caller: Caller): Promise<void>

  findOffers(caller: Caller, intent: Omit<IntentRequest, 'data'>): Promise<IntentHandlerInfo[]>
  notify(caller: Caller, notice: NotificationRequest): Promise<void>

  /** Signs a Connect app's address, or makes its `AP.request`. */
  connect<Action extends keyof ConnectActions>(
    caller: Caller,
    action: Action,
    ...input: Parameters<ConnectActions[Action]>
  ): Promise<ReturnType<ConnectActions[Action]>>

  /** Asks a server what the module's URL answers, which a browser hides from the page. */
  probe(caller: Caller, options: { fresh: boolean }): Promise<Fault | undefined>
}

const refusal = (what: string) =>
  new OrielError('unsupported', `This host does not let apps ${what}.`)
const refuse = (what: string) => () => Promise.reject(refusal(what))
const noStorage = refuse('store data')
const noIdentity = refuse('identify viewers')

export const REFUSING_DRIVER: Driver = {
  setRoute() {
    throw refusal('change the address')
  },
  navigate: refuse('navigate'),
  request: refuse('read its API'),
  listKeys: noStorage,
  readEntry: noStorage,
  writeEntry: noStorage,
  identity: noIdentity,
  shareIdentity: noIdentity,
  revokeIdentity: noIdentity,
  findOffers: async () => [],
  notify: refuse('notify'),
  connect: refuse('use Connect'),
  probe: async () => undefined,
}
