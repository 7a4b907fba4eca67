import type { Generated, Kysely } from 'kysely'
import type { Right } from '../../model/rights.ts'
import type { TargetKind } from '../../model/target.ts'

/** Columns hold only text and integers, which every SQL dialect treats alike. Times are ISO 8601. */
export interface Tables {
  users: { id: string; username: string }
  credentials: {
    id: string
    kind: 'session' | 'token'
    secretHash: string
    userId: string
    name: string
    createdAt: string
    expiresAt: string | null
  }
  repos: {
    id: string
    /** Null once another repository has taken the name. */
    fullName: string | null
    /** The name under which it was last seen, even if that is taken. */
    lastName: string | null
    /** A JSON array of the names that it had before that. */
    formerNames: string | null
    /** Where it was last seen. */
    gitDir: string | null
    /** Identifies the folder on disk, whatever it is called. */
    fingerprint: string | null
    /** The folder that a copy took the place of, and which may yet come back. */
    previousFingerprint: string | null
    /** The last head that it was seen with. */
    witness: string | null
    /** A JSON array of the first commits of its history, which older copies hold too. */
    roots: string | null
    missingSince: string | null
  }
  collaborators: { repoId: string; userId: string; right: Right }
  /** A key outlives its app, so that nobody else can publish under it. */
  appKeys: { key: string; publisherId: string }
  apps: {
    id: string
    /** In lower case: keys that differ only in case are the same key. */
    key: string
    descriptor: string
    /** Changes whenever the descriptor does. */
    revision: string
    updatedAt: string
    /** Set while it is out of the catalog and off every page, but keeps its installations. */
    withdrawnAt: string | null
    /** The package that this version's files are served from, which is kept for as long as this is. */
    packageId: string | null
  }
  installations: {
    id: string
    appId: string
    targetKind: TargetKind
    targetId: string
    /** The target's name at the last toggle. No other table names an embedder's resources. */
    targetName: string | null
    enabled: 0 | 1
    position: number
    /** The old version that it runs until its admin accepts the newest. */
    heldRevision: string | null
  }

  storage: {
    installationId: string
    /** The viewer whose entry it is, or empty for a shared one. */
    ownerId: string
    key: string
    value: string
    bytes: number
    version: number
  }
  identityGrants: { userId: string; appId: string; grantedAt: string }
  signingKeys: { purpose: string; privateJwk: string }

  /** Versions that the catalog has replaced, and that installations with a held update still run. */
  heldVersions: {
    revision: string
    appId: string
    descriptor: string
    updatedAt: string
    packageId: string | null
  }
  /** The search index. Its key lists each term's apps in the order of the results. */
  appTerms: { term: string; rank: number; sortName: string; appKey: string }
  termCounts: { term: string; kind: string; apps: number }

  /** By key, like the deliveries: an app that was just removed is still told so. */
  appCredentials: {
    appKey: string
    signingSecret: string
    /** The secret before this one, which signs too until it expires. */
    previousSigningSecret: string | null
    previousSecretExpiresAt: string | null
    clientSecretHash: string | null
    /** A JSON array. */
    redirectUris: string
  }
  deliveries: {
    id: string
    appKey: string
    installationId: string
    /** One app on one target. Its deliveries go one at a time, by `position`. */
    lane: string
    position: number
    event: string
    resource: string
    url: string
    format: 'json' | 'xml'
    /** A JSON object. */
    data: string
    state: 'pending' | 'delivered' | 'failed'
    attempts: number
    createdAt: string
    /** When it may next be claimed. A claim moves this on, and so is a lease. */
    dueAt: string
    giveUpAt: string
    outcome: string | null
  }
  notifications: {
    id: string
    userId: string
    stream: string
    title: string
    body: string
    link: string | null
    createdAt: string
    isRead: 0 | 1
  }
  /** How far the registry has caught up with a repository. */
  repoProgress: {
    repoId: string
    gitDir: string
    /** A JSON object of the branches and tags whose pushes were announced. */
    refs: string
    /** The commit last considered for deploying. Null while private or empty. */
    source: string | null
    /** The default branch when `source` was last seen on it. */
    branch: string | null
    appKey: string | null
    /** What came of `source`, in words for whoever pushed it. */
    report: string
  }
  oauthGrants: { id: string; userId: string; appId: string; scope: string; grantedAt: string }
  oauthTokens: {
    secretHash: string
    kind: 'code' | 'access' | 'refresh'
    appId: string
    /** Null on a token that an app holds in its own name. */
    grantId: string | null
    /** Shared by a code and every token that descends from it. */
    family: string
    scope: string
    expiresAt: string
    isSpent: 0 | 1
    redirectUri: string | null
    codeChallenge: string | null
  }
  logins: { issuer: string; subject: string; userId: string }

  /** One install of a Connect app. It begins before its installation's row, and outlasts it. */
  connections: {
    clientKey: string
    /** Null for an app that does not sign its calls. */
    sharedSecret: string | null
    /** `pending` while the app has yet to answer `installed`. */
    state: 'pending' | 'active' | 'ended'
    installationId: string | null
    appId: string
    /** The version that it was made for. */
    descriptor: string
    targetKind: TargetKind
    targetId: string
    ownerId: string
    ownerName: string
    changedAt: string
  }

  /** One version's files, in the data folder under this id. They never change. */
  packages: {
    id: string
    source: string
    /** Null until it has been read. Its URLs are relative to the package. */
    descriptor: string | null
    hasServices: Generated<0 | 1>
    /** A JSON object that says how far it has come. */
    progress: string | null
    /** Set while a process works on it, which keeps moving this on. */
    leaseUntil: string | null
    /** Set on one that the catalog serves: the app, and the first label of its hostname. */
    appKey: string | null
    site: string | null
  }
  /** A package that a user installed. Its state follows from which of the three ids are set. */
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
  siteSecrets: {
    secretHash: string
    kind: 'code' | 'cookie' | 'token'
    site: string
    /** The host's session that it descends from, and ends with. */
    sessionId: string | null
    expiresAt: string
  }
  certificates: { appKey: string; pem: string }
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
    descriptor: string
    createdAt: string
  }
  intents: {
    id: string
    /** Its id when a chooser stands between the two apps. */
    relayId: string
    userId: string
    action: string
    type: string
    /** The origin of the page that asked. */
    client: string
    /** A JSON array. */
    permissions: string
    expiresAt: string
  }
  notificationStates: { userId: string; appId: string; stream: string; state: string }
  serviceTimers: { appId: string; service: string; trigger: string; dueAt: string | null }
  serviceRuns: {
    id: string
    appId: string
    service: string
    /** The event that caused it, as JSON. */
    event: string | null
    state: 'waiting' | 'running' | 'done' | 'failed'
    attempts: number
    createdAt: string
    /** When it may next be claimed. A claim moves this on, and so is a lease. */
    dueAt: string
    outcome: string | null
    log: string
  }

  /** Facts about the registry as a whole, such as the id that its data folder knows it by. */
  metadata: { name: 'databaseId' | 'repoFolders'; value: string }

  /** The users who are more than a folder's name. One who is not approved only chose their name. */
  accounts: { userId: string; isApproved: 0 | 1 }
  /** Someone whom a provider vouched for, and who cannot have their name without the operator. */
  signInRequests: {
    issuer: string
    subject: string
    /** Only that person is shown it, so it tells them from another who asks for the same name. */
    code: string
    /** The account that they would get. Empty if the provider gave no usable name. */
    username: string
    /** Their full name and address, as the provider gave them. */
    description: string
    askedAt: string
  }
}

/** The database, or a transaction on it. */
export type Store = Kysely<Tables>
