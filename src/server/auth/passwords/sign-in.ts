import type { PasswordChange } from '../../../api/contract/passwords.ts'
import { OrielError } from '../../../model/error.ts'
import { audit } from '../../core/audit.ts'
import { openSession } from '../../core/credentials.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import type { Store } from '../../store/tables.ts'
import { findAccount, findAccountAsTyped, type SignedIn, setPassword } from './accounts.ts'
import { hashPassword } from './hash.ts'
import { requireStrong } from './strength.ts'

/** Compares a password with a hash, within the limits on failed attempts. */
type IsRight = (username: string, password: string, hash?: string | null) => Promise<boolean>

const wrongPassword = () =>
  new OrielError('unauthenticated', 'The username or password is wrong.', { field: 'password' })

export async function signIn(
  { store }: Deps<'store'>,
  isRight: IsRight,
  username: string,
  password: string,
): Promise<SignedIn> {
  const user = await findAccountAsTyped(store, username)
  const hash = user?.hash
  if (!(await isRight(username, password, hash)) || !user || !hash) throw wrongPassword()
  if (user.disabledAt)
    throw new OrielError('forbidden', 'This account is disabled. An operator can enable it.')
  return store.transaction().execute(async (transaction) => {
    await holdPassword(transaction, user, hash)
    return { user, hash, session: await openSession(transaction, user) }
  })
}

export async function changePassword(
  deps: Deps<'store' | 'changes'>,
  isRight: IsRight,
  user: User,
  { current, password }: PasswordChange,
): Promise<SignedIn> {
  const oldHash = (await findAccount(deps.store, user.username))?.hash
  if (!oldHash)
    throw new OrielError('conflict', 'You have no password yet. Ask an operator for a reset link.')
  requireStrong(password, user.username)
  if (!(await isRight(user.username, current, oldHash)))
    throw new OrielError('forbidden', 'The current password is wrong.', { field: 'current' })
  const hash = await hashPassword(password)
  return deps.store.transaction().execute(async (transaction) => {
    await holdPassword(transaction, user, oldHash)
    await audit(transaction, user, 'password.changed', { user: user.username })
    return setPassword({ ...deps, store: transaction }, user, hash)
  })
}

/** Locks the password's row. Throws if it was reset while the old one was being checked. */
async function holdPassword(transaction: Store, { id }: User, hash: string): Promise<void> {
  const { numUpdatedRows } = await transaction
    .updateTable('passwords')
    .set({ hash })
    .where((where) => where.and({ userId: id, hash }))
    .executeTakeFirst()
  if (!numUpdatedRows) throw wrongPassword()
}
