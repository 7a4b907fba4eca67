import type { Hono } from 'hono'
import type { App } from '../model/app.ts'
import type { TargetRef } from './auth/access.ts'
import type { Env } from './http/router.ts'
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

/** One thing that the registry can do, with all the places where it plugs in. */
export interface Capability {
  /** Mounted under `/api/v1`. */
  api?: Hono<Env>
  /** Mounted at the root, ahead of the shell's pages. */
  site?: Hono<Env>
  /** Runs in the toggle's own transaction. */
  onToggle?(transaction: Store, toggle: Toggle): Promise<void>
  /** Begins background work, before the first request is answered. */
  start?(): Promise<void>
  stop?(): Promise<void>
}

export type CreateCapability = (services: Services) => Capability
