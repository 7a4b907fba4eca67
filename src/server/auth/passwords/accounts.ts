import { openSession } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { endLinks } from './link-store.ts'

export interface Account extends User {
  disabledAt: string | null
  /** Null if the account has no password. */
  hash: string | null
}

/** Someone who has just given their password, and the secret of their new session. */
export interface SignedIn {
  user: User
  hash: string
  session: string
}

const accountsIn = (store: Store) =>
  store
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.userId')
    .leftJoin('passwords', 'passwords.userId', 'users.id')
    .select(['id', 'username', 'disabledAt', 'hash'])

/** A name that comes from a folder may be stored decomposed, which no keyboard types. */
export function findAccount(store: Store, name: string): Promise<Account | undefined> {
  return accountsIn(store)
    .where('username', 'in', [name, name.normalize('NFC'), name.normalize('NFD')])
    .orderBy((order) => order('username', '=', name), 'desc')
    .executeTakeFirst()
}

/** Finds the account that someone means, who may have typed its name in another case. */
export async function findAccountAsTyped(store: Store, name: string): Promise<Account | undefined> {
  const exact = await findAccount(store, name)
  if (exact) return exact
  const alike = await accountsIn(store)
    .where(({ eb, fn, val }) => eb(fn('lower', ['username']), '=', fn('lower', [val(name)])))
    .limit(2)
    .execute()
  return alike.length === 1 ? alike[0] : undefined
}

/** Whether no operator can sign in with a password. */
export async function needsSetUp({ store, settings }: Deps<'store' | 'settings'>) {
  const operator = await accountsIn(store)
    .where((where) => where('isOperator', '=', 1).or('username', '=', settings.operator))
    .where('disabledAt', 'is', null)
    .where('hash', 'is not', null)
    .limit(1)
    .executeTakeFirst()
  return !operator
}

/** Sets a password, ends the account's sessions and links, and opens a session. */
export async function setPassword(
  { store: transaction, changes }: Deps<'store' | 'changes'>,
  user: User,
  hash: string,
): Promise<SignedIn> {
  const password = { hash, changedAt: fromNow() }
  await transaction
    .insertInto('passwords')
    .values({ userId: user.id, ...password })
    .onConflict((conflict) => conflict.column('userId').doUpdateSet(password))
    .execute()
  await transaction
    .deleteFrom('credentials')
    .where((where) => where.and({ userId: user.id, kind: 'session' }))
    .execute()
  await endLinks(transaction, { username: user.username }, 'withdrawn')
  await changes.publishOnCommit(transaction, topics.target({ kind: 'user', id: user.id }))
  return { user, hash, session: await openSession(transaction, user) }
}
