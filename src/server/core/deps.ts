import type { Keyring } from '../lib/keyring.ts'
import type { Outbound } from '../lib/outbound/client.ts'
import type { Changes } from '../store/changes.ts'
import type { Store } from '../store/tables.ts'
import type { Forge } from './forge.ts'
import type { PluginHooks } from './hooks.ts'
import type { Settings } from './settings.ts'

/** The parts of a running server that are built once and shared. */
interface AllDeps {
  settings: Settings
  store: Store
  forge: Forge
  changes: Changes
  outbound: Outbound
  keyring: Keyring
  hooks: PluginHooks
}

/**
 * What a function depends on, such as `Deps<'store' | 'changes'>`. A function names only the parts
 * that it uses, so its signature says what it can touch, and a test builds only those parts.
 */
export type Deps<Name extends keyof AllDeps = keyof AllDeps> = Pick<AllDeps, Name>
