import type { Generated } from 'kysely'
import type { JsonText } from './json-text.ts'

/** Packages. */
export interface PackageTables {
  /** Each version whose files are in the data folder, under this id. The files never change. */
  packages: {
    id: string
    source: string
    /** Null until the descriptor has been read. Its URLs are relative to the package. */
    descriptor: JsonText | null
    hasServices: Generated<0 | 1>
    /** How far the install has come. */
    progress: JsonText | null
    /** The end of the lease, while a process is installing the package. */
    leaseUntil: string | null
    /** Set if the catalog serves the package: its app, and the first label of its hostname. */
    appKey: string | null
    site: string | null
  }
  /** User packages. The state of each follows from which of the three package ids are set. */
  hostedApps: {
    id: string
    ownerId: string
    slug: string
    site: string
    source: string
    runningId: string | null
    heldId: string | null
    pendingId: string | null
    failure: string | null
    /** The source whose services the operator allows. */
    trustedSource: string | null
  }
  /** The one-time codes, cookies and tokens that give access to a user package's site. */
  siteSecrets: {
    secretHash: string
    kind: 'code' | 'cookie' | 'token'
    site: string
    /** The session on the host that the secret came from, and ends with. */
    sessionId: string | null
    expiresAt: string
  }
  /** The versions that publishers have released as archives to download. */
  releases: {
    appKey: string
    version: string
    channel: 'stable' | 'beta' | 'dev'
    isNightly: 0 | 1
    download: string
    sha256: string
    bytes: number
    signature: string | null
    /** The fingerprint of the certificate that the signature was checked against. */
    signedWith: string | null
    descriptor: JsonText
    createdAt: string
  }
  /** The certificate that each app's release signatures are checked against. */
  certificates: { appKey: string; pem: string }
  /** When each service with a timed trigger next runs. `appId` is a row of `hostedApps`. */
  serviceTimers: { appId: string; service: string; trigger: string; dueAt: string | null }
  /** The queue of service runs, and the log of finished ones. */
  serviceRuns: {
    id: string
    appId: string
    service: string
    /** The event that caused the run. */
    event: JsonText | null
    state: 'waiting' | 'running' | 'done' | 'failed'
    attempts: number
    createdAt: string
    /** When the run may next be claimed. While it runs, this is the end of the lease. */
    dueAt: string
    outcome: string | null
    log: string
  }
}
