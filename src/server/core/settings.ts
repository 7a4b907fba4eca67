import type { WatchedAppState } from '../../api/contract/preview.ts'
import type { Product } from '../../model/product.ts'

export interface Settings {
  /** The origin at which browsers reach this host. */
  origin: string
  /** The origin at which programs on this machine reach this process, bypassing any proxy. */
  localOrigin: string
  /** The account that may update or remove any app, and that owns flat folders of clones. */
  operator: string
  /** Accounts that anyone may sign in to with no password. Only the demo has any. */
  demoAccounts: string[]
  /** How everyone else signs in. */
  signIn?: OidcSettings | AuthProxySettings | { kind: 'gitea' }
  /** The CIDR ranges of the proxies whose `X-Forwarded-For` is trusted. */
  trustedProxies: string[]
  rateLimits: RateLimits
  /** The origins of other products' pages that may embed apps. */
  embedOrigins: string[]
  /** The declared products. Their origins are among `embedOrigins`. */
  products: Product[]
  packages: {
    /** Holds the packages' files. All processes on one database must share this folder. */
    folder: string
    /** Each package is served on a subdomain of this. Without it, no package is served. */
    domain?: string
    /** The Cozy registries, by origin, that `registry://` tries after this host's releases. */
    registries: string[]
  }
  /** The app that `oriel dev` watches. */
  development?(): WatchedAppState
}

export type SignInKind = 'password' | 'oidc' | 'proxy' | 'gitea' | 'demo'

/** Passwords are the way in exactly when there is no other. */
export function signInKindOf({ signIn, demoAccounts }: Settings): SignInKind {
  return signIn?.kind ?? (demoAccounts.length > 0 ? 'demo' : 'password')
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

export interface AuthProxySettings {
  kind: 'proxy'
  header: string
  /** The CIDR ranges that the proxy connects from. */
  ranges: string[]
}

/** The requests that each caller may make in a minute, per process. 0 means no limit. */
export interface RateLimits {
  reads: number
  writes: number
}
