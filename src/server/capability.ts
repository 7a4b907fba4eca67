import type { Context, Hono, MiddlewareHandler } from 'hono'
import type { App } from '../model/app.ts'
import type { TargetRef } from './auth/access.ts'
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

export type DeliveryRequest = { url: string } & Pick<OutboundCall, 'headers' | 'body'>

/** One thing that the registry can do, with all the places where it plugs in. */
export interface Capability {
  /** Sees every request first, before anyone is identified. */
  intercept?: MiddlewareHandler<Env>
  /** Mounted under `/api/v1`. */
  api?: Hono<Env>
  /** Mounted at the root, ahead of the shell's pages. */
  site?: Hono<Env>
  /** Runs in the toggle's own transaction. */
  onToggle?(transaction: Store, toggle: Toggle): Promise<void>
  /** Runs in the event's own transaction. */
  onEvent?(transaction: Store, event: HostEvent): Promise<void>
  /** Makes the request for one attempt. The first capability that gives one has its way. */
  shapeDelivery?(delivery: Delivery): Promise<DeliveryRequest | undefined>
  /** Recognises an app or a viewer by an `Authorization` header. Undefined means that it is of another kind. */
  authenticate?(authorization: string, c: Context<Env>): Promise<AppCaller | Actor | undefined>
  /** Begins background work, before the first request is answered. */
  start?(): Promise<void>
  stop?(): Promise<void>
}

export type CreateCapability = (services: Services) => Capability
