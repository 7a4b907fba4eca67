import type { Context } from 'hono'
import type { App } from '../../model/app.ts'
import type { OutboundCall } from '../lib/outbound/client.ts'
import type { Store } from '../store/tables.ts'
import type { Actor, AppCaller, FrameCaller, TargetAccess } from './callers.ts'
import type { Env } from './router.ts'

/** An installation that was really switched on or off, and was not in that state already. */
export interface Toggle {
  installationId: string
  appId: string
  /** The version that this installation runs. */
  app: App
  target: Pick<TargetAccess, 'kind' | 'id' | 'name'>
  enabled: boolean
}

/** An app that is about to be switched on, or to have its update accepted. */
export interface EnableRequest {
  appId: string
  app: App
  target: TargetAccess
  admin?: Actor
}

/** What a plugin has agreed with an app's server before the app is switched on. */
export interface PreparedInstall {
  /** Runs in the transaction that switches the app on. */
  complete(transaction: Store, installationId: string): Promise<void>
  /** Runs if that transaction fails. */
  abandon?(): Promise<void>
  /** Where the admin's browser goes afterwards. */
  redirect?: string
}

/** Something that happened to a resource. */
export interface HostEvent {
  /** Such as `repo:push`. */
  name: string
  resource: Omit<TargetAccess, 'right'>
  /** In the forge it is an object. A declared event's schema may allow any JSON. */
  data: unknown
}

/** An event on its way to one installation. `id` is the same on every attempt. */
export interface Delivery {
  id: string
  /** In lower case. The app and the installation may have been removed since the event. */
  appKey: string
  installationId: string
  event: string
  /** The resource's kind, if it is a declared product's. */
  kind?: string | null
  /** The resource's name. */
  resource: string
  /** The webhook's URL, as the descriptor gives it. */
  url: string
  format: 'json' | 'xml'
  data: unknown
  createdAt: string
}

export interface DeliveryRequest extends Pick<OutboundCall, 'headers' | 'body'> {
  url: string
  /** If set, a 3xx or 4xx response is final, unless its status is transient, as 429 is. */
  isRefusalFinal?: boolean
}

/**
 * The points at which the server lets plugins act, without knowing which plugins exist. A plugin
 * implements the hooks that it needs. Calling a hook runs every implementation in the order of
 * plugins.ts, except that a hook with a result stops at the first plugin that returns one.
 */
export interface PluginHooks {
  /** Runs outside any transaction, so it may use the network. If it throws, nothing changes. */
  beforeEnable(request: EnableRequest): Promise<PreparedInstall | undefined>
  /** Runs in the transaction that switches the app on or off. */
  onToggle(transaction: Store, toggle: Toggle): Promise<void>
  /** Runs in the transaction that records what caused the event. */
  onEvent(transaction: Store, event: HostEvent): Promise<void>
  /** Builds the request for one attempt at a delivery. */
  buildDelivery(delivery: Delivery): Promise<DeliveryRequest | undefined>
  /** Returns the app or viewer behind an `Authorization` header of a kind that the plugin knows. */
  authenticate(authorization: string, c: Context<Env>): Promise<AppCaller | Actor | undefined>
  /** Returns a module's URL with credentials added, if the app's server needs any. */
  signUrl(caller: FrameCaller): Promise<string | undefined>
}

/** Joins the plugins' hooks. It takes a getter because the plugins are built from its result. */
export function joinHooks(getPlugins: () => Partial<PluginHooks>[]): PluginHooks {
  async function firstResult<Result>(
    call: (plugin: Partial<PluginHooks>) => Promise<Result> | undefined,
  ) {
    for (const plugin of getPlugins()) {
      const result = await call(plugin)
      if (result) return result
    }
    return undefined
  }

  async function runAll(call: (plugin: Partial<PluginHooks>) => Promise<void> | undefined) {
    for (const plugin of getPlugins()) await call(plugin)
  }

  return {
    beforeEnable: (...args) => firstResult((plugin) => plugin.beforeEnable?.(...args)),
    onToggle: (...args) => runAll((plugin) => plugin.onToggle?.(...args)),
    onEvent: (...args) => runAll((plugin) => plugin.onEvent?.(...args)),
    buildDelivery: (...args) => firstResult((plugin) => plugin.buildDelivery?.(...args)),
    authenticate: (...args) => firstResult((plugin) => plugin.authenticate?.(...args)),
    signUrl: (...args) => firstResult((plugin) => plugin.signUrl?.(...args)),
  }
}
