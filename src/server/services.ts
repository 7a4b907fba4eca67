import type { Capability } from './capability.ts'
import type { Forge } from './forge/forge.ts'
import type { Changes } from './live/changes.ts'
import type { Outbound } from './outbound/client.ts'
import type { Store } from './store/tables.ts'

export interface Settings {
  /** The origin at which browsers reach this host. */
  origin: string
  /** The account that may update or remove any app, and that owns flat folders of clones. */
  operator: string
  /** Accounts that anyone may sign in to with no password. Only the demo has any. */
  demoAccounts: string[]
}

/** What every capability of the registry is built from. */
export interface Services {
  settings: Settings
  store: Store
  forge: Forge
  changes: Changes
  outbound: Outbound
  /** Filled once, at the start, from these same services. */
  capabilities: Capability[]
}
