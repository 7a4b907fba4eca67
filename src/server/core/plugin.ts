import type { Hono, MiddlewareHandler } from 'hono'
import type { PluginHooks } from './hooks.ts'
import type { Env } from './router.ts'

/** One feature of the server: its routes, its hooks and its background work. */
export interface Plugin extends Partial<PluginHooks> {
  /** Sees every request first, before anyone is identified. */
  intercept?: MiddlewareHandler<Env>
  /** Mounted under `/api/v1`. */
  api?: Hono<Env>
  /** Mounted at the root, ahead of the shell's pages. */
  site?: Hono<Env>
  /** Starts background work, before the first request is answered. */
  start?(): Promise<void>
  stop?(): Promise<void>
}
