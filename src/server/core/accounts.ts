import { randomUUID } from 'node:crypto'
import type { Store } from '../store/tables.ts'
import type { User } from './forge.ts'
import type { SignInKind } from './settings.ts'

interface Owner extends User {
  /** Null if the name has no account. */
  isApproved: 0 | 1 | null
}

export function findOwner(store: Store, username: string): Promise<Owner | undefined> {
  return store
    .selectFrom('users')
    .leftJoin('accounts', 'userId', 'id')
    .select(['id', 'username', 'isApproved'])
    .where('username', '=', username)
    .executeTakeFirst()
}

export function accountOf(store: Store, userId: string) {
  return store.selectFrom('accounts').selectAll().where('userId', '=', userId).executeTakeFirst()
}

/** The name in `--operator` is one without a mark, and even without an account. */
export function countsAsOperator(
  username: string,
  account: { isOperator: 0 | 1 } | undefined,
  operator: string,
): boolean {
  return username === operator || account?.isOperator === 1
}

export async function isDisabled(store: Store, userId: string): Promise<boolean> {
  return Boolean((await accountOf(store, userId))?.disabledAt)
}

/** Whether the account has what this way of signing in needs. A proxy or the demo needs nothing. */
export async function canSignIn(store: Store, userId: string, signIn: SignInKind) {
  if (signIn === 'proxy' || signIn === 'demo') return true
  const rows = store.selectFrom(signIn === 'password' ? 'passwords' : 'logins').select('userId')
  return Boolean(await rows.where('userId', '=', userId).executeTakeFirst())
}

/** Makes other transactions that lock this user wait. An update that changes nothing locks a row. */
export async function lockUser(transaction: Store, username: string): Promise<void> {
  await transaction
    .updateTable('users')
    .set({ username })
    .where('username', '=', username)
    .execute()
}

/** The stand-in owner of a folder whose name an unapproved account has. No account has a slash. */
export const standInFor = (username: string) => `${username}/`

export const toUser = ({ id, username }: User): User => ({ id, username })

/** Finds the user with this name, or creates one that has no account. */
export async function ensureOwner(store: Store, username: string): Promise<Owner> {
  const existing = await findOwner(store, username)
  if (existing) return existing
  await store
    .insertInto('users')
    .values({ id: randomUUID(), username })
    .onConflict((conflict) => conflict.doNothing())
    .execute()
  return ensureOwner(store, username)
}

/** Gives a name an approved account, which owns every folder of that name. */
export async function approveOwner(store: Store, username: string): Promise<User> {
  const user = await ensureOwner(store, username)
  if (user.isApproved) return toUser(user)
  const standIn = await findOwner(store, standInFor(username))
  if (standIn) {
    const [from, to] = [standIn.id, user.id]
    await store
      .updateTable('appKeys')
      .set('publisherId', to)
      .where('publisherId', '=', from)
      .execute()
    await store.updateTable('connections').set('ownerId', to).where('ownerId', '=', from).execute()
  }
  await store
    .insertInto('accounts')
    .values({ userId: user.id, isApproved: 1 })
    .onConflict((conflict) => conflict.column('userId').doUpdateSet({ isApproved: 1 }))
    .execute()
  return toUser(user)
}
