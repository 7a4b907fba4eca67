import type { Store } from '../../store/tables.ts'

/** Every account, with the hash of its password if it has one. */
export const accountsIn = (store: Store) =>
  store
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.userId')
    .leftJoin('passwords', 'passwords.userId', 'users.id')
    .select(['id', 'username', 'disabledAt', 'hash'])

export const findAccount = (store: Store, username: string) =>
  accountsIn(store).where('username', '=', username).executeTakeFirst()
