/** Oriel's own way of signing in. */
export interface PasswordTables {
  /** Each account's password, as a salted scrypt hash with its parameters. */
  passwords: { userId: string; hash: string; changedAt: string }
}
