import type { WatchedAppState } from '../../api/contract/preview.ts'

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
  development?(): WatchedAppState
}

export interface OidcSettings {
  kind: 'oidc'
  issuer: string
  clientId: string
  clientSecret: string
  usernameClaim: string
  /** People cannot choose their names at this provider, so a name proves who they are. */
  trustsNames?: boolean
}

export interface ProxySettings {
  kind: 'proxy'
  header: string
  /** The CIDR ranges that the proxy connects from. */
  ranges: string[]
}

/** Requests a minute for each caller, in this process. 0 is no limit. */
export interface RateLimits {
  reads: number
  writes: number
}
