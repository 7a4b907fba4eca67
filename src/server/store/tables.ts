// The current schema, which the files in migrations/ build. Every column is text or an integer, so
// SQLite and PostgreSQL treat it alike. Times are ISO 8601 text. In SQL, names are in snake_case.
import type { Generated, Kysely } from 'kysely'
import type { Right } from '../../model/rights.ts'
import type { TargetKind } from '../../model/target.ts'

/** The database, or a transaction on it. */
export type Store = Kysely<Tables>

/** Text that holds JSON. */
type JsonText = string

export interface Tables {
  // Users and signing in

  /** Every name that can own something: a person, an embedder's viewer, or a folder's name. */
  users: { id: string; username: string }
  /** The users who can sign in. Until approved, they own only the repositories that they push. */
  accounts: { userId: string; isApproved: 0 | 1 }
  /** The identities at OpenID Connect providers, and the user that each signs in as. */
  logins: { issuer: string; subject: string; userId: string }
  /** People whom a provider has signed in, and who wait for the operator to give them a name. */
  signInRequests: {
    issuer: string
    subject: string
    /** Only this person is shown the code, so it tells apart people who ask for the same name. */
    code: string
    /** The account that they would get. Empty if the provider gave no usable name. */
    username: string
    /** Their full name and address, as the provider gave them. */
    description: string
    askedAt: string
  }
  /** Users' browser sessions and personal access tokens. */
  credentials: {
    id: string
    kind: 'session' | 'token'
    secretHash: string
    userId: string
    name: string
    createdAt: string
    expiresAt: string | null
  }

  // Repositories

  /** A stable id for each repository, and what recognizes it after a rename or a restore. */
  repos: {
    id: string
    /** Null once another repository has taken the name. */
    fullName: string | null
    /** The name under which it was last seen, even if that name is taken. */
    lastName: string | null
    formerNames: JsonText | null
    /** The path at which it was last seen. */
    gitDir: string | null
    /** Identifies the folder on disk, whatever it is called. */
    fingerprint: string | null
    /** The fingerprint of the folder that a copy replaced, in case that folder comes back. */
    previousFingerprint: string | null
    /** The head commit that it was last seen with. */
    witness: string | null
    /** The first commits of its history, which older copies have too. */
    roots: JsonText | null
    missingSince: string | null
  }
  /** The rights that users have been given on other people's repositories. */
  collaborators: { repoId: string; userId: string; right: Right }
  /** How far the server has got with announcing a repository's pushes and deploying its app. */
  repoProgress: {
    repoId: string
    gitDir: string
    /** The branches and tags whose pushes were announced. */
    refs: JsonText
    /** The commit last considered for deploying. Null while the repository is private or empty. */
    source: string | null
    /** The default branch when `source` was last seen on it. */
    branch: string | null
    appKey: string | null
    /** The result of deploying `source`, in words for whoever pushed it. */
    report: string
  }

  // The catalog

  /** The publisher of each app key. A key outlives its app, so nobody else can publish under it. */
  appKeys: { key: string; publisherId: string }
  /** The newest version of each registered app. */
  apps: {
    id: string
    /** In lower case: keys that differ only in case are the same key. */
    key: string
    descriptor: JsonText
    /** Changes whenever the descriptor does. */
    revision: string
    updatedAt: string
    /** Set while the app is out of the catalog and off every page, but keeps its installations. */
    withdrawnAt: string | null
  }
  /** The search index. Its primary key lists each term's apps in the order of the results. */
  appTerms: { term: string; rank: number; sortName: string; appKey: string }
  /** How many apps have each term, for finding a search's rarest term and the top categories. */
  termCounts: { term: string; kind: string; apps: number }

  // Installations and their data

  /** The apps on each target's list, switched on or off. */
  installations: {
    id: string
    appId: string
    targetKind: TargetKind
    targetId: string
    /** The target's name at the last toggle. No other table names an embedder's resources. */
    targetName: string | null
    enabled: 0 | 1
    position: number
    /** The row of `heldVersions` that runs here until the admin accepts the newest version. */
    heldRevision: string | null
  }
  /** Replaced versions of apps, which installations with a held update still run. */
  heldVersions: {
    revision: string
    appId: string
    descriptor: JsonText
    updatedAt: string
  }
  /** The packages that each version needs. A package is kept while it has a row. */
  packageUses: {
    packageId: string
    appId: string
    revision: string
    /** When the version ceased to be listed or held. Frames that were open then still run it. */
    endedAt: string | null
  }
  /** What admins have filled in for each installation. */
  settingValues: {
    installationId: string
    key: string
    isSecret: 0 | 1
    /** JSON, which is encrypted for a secret. */
    value: string
  }
  /** The key-value data that apps keep for each installation. */
  storage: {
    installationId: string
    /** The viewer whose entry it is, or empty for a shared entry. */
    ownerId: string
    key: string
    value: JsonText
    bytes: number
    version: number
  }
  /** The last change to each key of `storage`. A deleted key keeps its row for a while. */
  storageChanges: {
    installationId: string
    ownerId: string
    key: string
    /** The page that made the change, or empty if it did not say. */
    writer: string
    /** No two changes of one installation have the same time. */
    changedAt: string
  }
  /** The apps that each user has allowed to learn who they are. */
  identityGrants: { userId: string; appId: string; grantedAt: string }
  /** What sign-in popups have left for their frames: base64 of bytes that only the two can read. */
  relayMessages: { id: string; body: string; sentAt: string }

  // Apps' own servers

  /** Each app's webhook and OAuth secrets. They outlive the app, to sign its last deliveries. */
  appCredentials: {
    appKey: string
    signingSecret: string
    /** The secret that was replaced, which also signs until it expires. */
    previousSigningSecret: string | null
    previousSecretExpiresAt: string | null
    clientSecretHash: string | null
    redirectUris: JsonText
  }
  /** The outbox of webhook calls, and the log of finished ones. See apps/webhooks/outbox.ts. */
  deliveries: {
    /** The resource's kind, if it is a declared product's. */
    kind: string | null
    id: string
    appKey: string
    installationId: string
    /** One app on one target. A lane's deliveries are sent one at a time, by `position`. */
    lane: string
    position: number
    event: string
    resource: string
    url: string
    format: 'json' | 'xml'
    data: JsonText
    state: 'pending' | 'delivered' | 'failed'
    attempts: number
    createdAt: string
    /** When the delivery may next be claimed. During an attempt, this is the end of the lease. */
    dueAt: string
    giveUpAt: string
    outcome: string | null
  }
  /** The OAuth scopes that each user has granted to each app. */
  oauthGrants: { id: string; userId: string; appId: string; scope: string; grantedAt: string }
  /** OAuth authorization codes, access tokens and refresh tokens. */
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
  /** Each install of a Connect app. A row is made before its installation, and outlasts it. */
  connections: {
    clientKey: string
    /** Null for an app that does not sign its calls. */
    sharedSecret: string | null
    /** `pending` until the app has answered the `installed` call. */
    state: 'pending' | 'active' | 'ended'
    installationId: string | null
    appId: string
    /** The version of the app that the connection was made for. */
    descriptor: JsonText
    targetKind: TargetKind
    targetId: string
    ownerId: string
    ownerName: string
    changedAt: string
  }

  // Packages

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

  // Intents and notifications

  /** Recent requests by one app for another app to handle an action. */
  intents: {
    id: string
    /** The id that the handler is given when a chooser page stands between the two apps. */
    relayId: string
    userId: string
    action: string
    type: string
    /** The origin of the page that asked. */
    client: string
    permissions: JsonText
    expiresAt: string
  }
  /** Each user's inbox. A notification replaces the earlier one with the same `stream`. */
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
  /** The last state that an app sent on a stream, so that only a change of state notifies. */
  notificationStates: { userId: string; appId: string; stream: string; state: JsonText }

  // The registry itself

  /** Facts about the whole registry, such as the id that ties the database to its data folder. */
  metadata: { name: 'databaseId' | 'repoFolders'; value: string }
  /** The keys that sign identity tokens, and the keys shared with embedding products. */
  signingKeys: { purpose: string; privateJwk: JsonText }
}
