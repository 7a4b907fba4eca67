import type { LinkKind } from '../../../api/contract/passwords.ts'

/** Oriel's own way of signing in. */
export interface PasswordTables {
  /** Each account's password, as a salted scrypt hash with its parameters. */
  passwords: { userId: string; hash: string; changedAt: string }
  /** Links that set a password. A dead one stays for a while, so that its page can say why. */
  passwordLinks: {
    id: string
    kind: LinkKind
    secretHash: string
    state: 'open' | 'used' | 'withdrawn'
    /** The account that it is for. Null if whoever opens it chooses the name. */
    username: string | null
    /** The operator's name. Null for a command on the server, or for Oriel itself. */
    createdBy: string | null
    createdAt: string
    expiresAt: string
  }
}
