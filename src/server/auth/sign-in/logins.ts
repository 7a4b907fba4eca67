import type { User } from '../../core/forge.ts'
import type { Store } from '../../store/tables.ts'
import { spellingsOf } from './issuers.ts'

/** A person's permanent identity at a provider. */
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
      // Old databases may have an account for each spelling, so prefer the exact one.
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

/** Makes a login the account's only one, and deletes the requests by it or for the name. */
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

/** Lists the names of all users, and of the owners that repositories were last seen under. */
export async function knownNames(store: Store): Promise<string[]> {
  const users = await store.selectFrom('users').select('username').execute()
  const repos = await store.selectFrom('repos').select('lastName').execute()
  const owners = repos.flatMap(({ lastName }) => lastName?.split('/', 1) ?? [])
  // Names with a slash are not accounts, but embedding products' viewers or stand-in owners.
  return [...users.map(({ username }) => username), ...owners].filter((name) => !name.includes('/'))
}
