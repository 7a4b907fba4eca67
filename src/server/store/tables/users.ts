import type { Generated } from 'kysely'

/** Users and signing in. */
export interface UserTables {
  /** Every name that can own something: a person, an embedder's viewer, or a folder's name. */
  users: { id: string; username: string }
  /** The users who can sign in. Until approved, they own only the repositories that they push. */
  accounts: {
    userId: string
    isApproved: 0 | 1
    /** The account that `--operator` names is an operator without this. */
    isOperator: Generated<0 | 1>
    disabledAt: string | null
  }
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
}
