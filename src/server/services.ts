import type { Forge } from './forge/forge.ts'
import type { PluginHooks } from './hooks.ts'
import type { Changes } from './live/changes.ts'
import type { Outbound } from './outbound/client.ts'
import type { Settings } from './settings.ts'
import type { Store } from './store/tables.ts'

/** The parts of a running server that are built once and shared. */
interface AllDeps {
  settings: Settings
  store: Store
  forge: Forge
  changes: Changes
  outbound: Outbound
  hooks: PluginHooks
}

/**
 * What a function depends on, such as `Deps<'store' | 'changes'>`. A function names only the parts
 * that it uses, so its signature says what it can reach, and a test need build no more than that.
 */
export type Services<Name extends keyof AllDeps = keyof AllDeps> = Pick<AllDeps, Name>
