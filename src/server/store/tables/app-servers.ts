import type { TargetKind } from '../../../model/target.ts'
import type { JsonText } from './json-text.ts'

/** Apps' own servers. */
export interface AppServerTables {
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
}
