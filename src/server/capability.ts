import type { Context, Hono, MiddlewareHandler } from 'hono'
import type { App } from '../model/app.ts'
import type { TargetRef } from '../model/target.ts'
import type { Access } from './auth/access.ts'
import type { Caller } from './bridge/caller.ts'
import type { Actor, AppCaller, Env } from './http/router.ts'
import type { OutboundCall } from './outbound/client.ts'
import type { Services } from './services.ts'
import type { Store } from './store/tables.ts'

/** An installation that was really switched on or off, not just asked to be as it already was. */
export interface Toggle {
  installationId: string
  appId: string
  /** The version that this installation runs. */
  app: App
  /** `name` is `owner/name` for a repository, and otherwise the user's name. */
  target: TargetRef & { name: string }
  enabled: boolean
}

/** An app that is about to be switched on, or to have its update accepted. */
export interface Enabling {
  appId: string
  app: App
  target: Access
  admin?: Actor
}

/** What a capability has agreed with an app's server before the app is switched on. */
export interface Handshake {
  /** Runs in the transaction that switches it on. */
  complete(transaction: Store, installationId: string): Promise<void>
  /** Runs if that transaction fails. */
  abandon?(): Promise<void>
  /** Where the admin's browser goes afterwards. */
  redirect?: string
}

/** Something that happened to a repository or a profile. */
export interface HostEvent {
  /** Such as `repo:push`. */
  name: string
  /** `name` is `owner/name` for a repository, and otherwise the user's name. */
  resource: { kind: 'repo' | 'profile'; id: string; ownerId: string; name: string }
  data: Record<string, unknown>
}

/** An event on its way to one installation. `id` is the same on every attempt. */
export interface Delivery {
  id: string
  /** In lower case. The app and the installation may be gone by now. */
  appKey: string
  installationId: string
  event: string
  /** The name of the repository or the profile. */
  resource: string
  /** As the descriptor gives it. */
  url: string
  format: 'json' | 'xml'
  data: Record<string, unknown>
  createdAt: string
}

export interface DeliveryRequest extends Pick<OutboundCall, 'headers' | 'body'> {
  url: string
  /** An answer of 3xx or 4xx is not tried again, unless it means "not now", as 429 does. */
  endsOnRefusal?: boolean
}

/** One thing that the registry can do, with all the places where it plugs in. */
export interface Capability {
  /** Sees every request first, before anyone is identified. */
  intercept?: MiddlewareHandler<Env>
  /** Mounted under `/api/v1`. */
  api?: Hono<Env>
  /** Mounted at the root, ahead of the shell's pages. */
  site?: Hono<Env>
  /** Runs outside any transaction, so it may call out. If it throws, the app stays as it was. */
  beforeEnable?(enabling: Enabling): Promise<Handshake | undefined>
  /** Runs in the toggle's own transaction. */
  onToggle?(transaction: Store, toggle: Toggle): Promise<void>
  /** Runs in the event's own transaction. */
  onEvent?(transaction: Store, event: HostEvent): Promise<void>
  /** Makes the request for one attempt. The first capability that gives one has its way. */
  shapeDelivery?(delivery: Delivery): Promise<DeliveryRequest | undefined>
  /** Recognises an app or a viewer by an `Authorization` header. Undefined means that it is of another kind. */
  authenticate?(authorization: string, c: Context<Env>): Promise<AppCaller | Actor | undefined>
  /** A module's address with the credentials that its server asks for, if it asks for any. */
  signUrl?(caller: Caller): Promise<string | undefined>
  /** Begins background work, before the first request is answered. */
  start?(): Promise<void>
  stop?(): Promise<void>
}

export type CreateCapability = (services: Services) => Capability
