import type { Development } from '../api/contract/preview.ts'
import type { OidcSettings } from './auth/oidc.ts'
import type { ProxySettings } from './auth/proxy.ts'
import type { Capability } from './capability.ts'
import type { Forge } from './forge/forge.ts'
import type { RateLimits } from './http/rate-limit.ts'
import type { Changes } from './live/changes.ts'
import type { Outbound } from './outbound/client.ts'
import type { Store } from './store/tables.ts'

export interface Settings {
  /** The origin at which browsers reach this host. */
  origin: string
  /** The origin at which programs on this machine reach this very process. */
  localOrigin: string
  /** The account that may update or remove any app, and that owns flat folders of clones. */
  operator: string
  /** Accounts that anyone may sign in to with no password. Only the demo has any. */
  demoAccounts: string[]
  /** How everyone else signs in. */
  signIn?: OidcSettings | ProxySettings
  /** The CIDR ranges whose `X-Forwarded-For` is believed. */
  trustedProxies: string[]
  rateLimits: RateLimits
  /** Where Oriel makes repositories. */
  reposFolder: string
  /** Repositories, as `owner/name`, that the operator hands over for deploying by push. */
  managedRepos: string[]
  /** The origins of other products' pages that may embed apps. */
  embedOrigins: string[]
  packages: {
    /** Where their files are. Every process on one database must see the same folder. */
    folder: string
    /** Each has a hostname under this one. Without it, none is served. */
    domain?: string
    /** The origins of Cozy registries that `registry://` asks after this host's own releases. */
    registries: string[]
  }
  /** The app that `oriel dev` watches. */
  development?(): Development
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
