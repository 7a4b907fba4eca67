import type { User } from '../../core/forge.ts'
import type { Store } from '../../store/tables.ts'
import { spellingsOf } from './issuers.ts'

/** A person, as a provider knows them for good. */
export interface Login {
  issuer: string
  subject: string
}

export function findByLogin(store: Store, { issuer, subject }: Login) {
  return (
    store
      .selectFrom('logins')
      .innerJoin('users', 'users.id', 'logins.userId')
      .leftJoin('accounts', 'accounts.userId', 'users.id')
      .select(['users.id', 'username', 'isApproved'])
      .where('issuer', 'in', spellingsOf(issuer))
      .where('subject', '=', subject)
      // An earlier version took the two spellings for two issuers, so each may have an account.
      .orderBy((order) => order('issuer', '=', issuer), 'desc')
      .executeTakeFirst()
  )
}

export function loginsOf(store: Store, username: string): Promise<Login[]> {
  return store
    .selectFrom('logins')
    .innerJoin('users', 'users.id', 'logins.userId')
    .select(['issuer', 'subject'])
    .where('username', '=', username)
    .execute()
}

/** Makes `login` the one way into an account, and ends every request for its name. */
export async function setLogin(store: Store, user: User, { issuer, subject }: Login) {
  for (const table of ['logins', 'signInRequests'] as const) {
    await store
      .deleteFrom(table)
      .where('issuer', 'in', spellingsOf(issuer))
      .where('subject', '=', subject)
      .execute()
  }
  await store.deleteFrom('signInRequests').where('username', '=', user.username).execute()
  await store.deleteFrom('logins').where('userId', '=', user.id).execute()
  await store.insertInto('logins').values({ issuer, subject, userId: user.id }).execute()
}

/** Every name that a user has, or that a repository was last seen under. */
export async function knownNames(store: Store): Promise<string[]> {
  const users = await store.selectFrom('users').select('username').execute()
  const repos = await store.selectFrom('repos').select('lastName').execute()
  const owners = repos.flatMap(({ lastName }) => lastName?.split('/', 1) ?? [])
  // Those with a slash are not accounts: an embedding product's viewers, and stand-ins.
  return [...users.map(({ username }) => username), ...owners].filter((name) => !name.includes('/'))
}
