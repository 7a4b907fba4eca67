import type { Account, AccountChange } from '../../../api/contract/admin/people.ts'
import { OrielError } from '../../../model/error.ts'
import { approveOwner, canSignIn, lockUser } from '../../core/accounts.ts'
import { type Author, audit } from '../../core/audit.ts'
import type { Deps } from '../../core/deps.ts'
import type { LastStart } from '../../core/last-start.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { withdrawLinksOf } from '../passwords/links.ts'
import { type AccountRow, getAccount, selectOperators, toAccount } from './list.ts'

/** Makes all of a change to an account, or none of it, and tells the account's open pages. */
export async function changeAccount(
  { store, changes }: Deps<'store' | 'changes'>,
  server: LastStart,
  author: Author,
  name: string,
  change: AccountChange,
): Promise<Account> {
  return store.transaction().execute(async (transaction) => {
    // Changes take turns, so that two operators who disable each other do not both succeed.
    await lockUser(transaction, server.operator)
    const row = await getAccount(transaction, name)
    const before = toAccount(row, server.operator)
    const { disabled, operator, approved } = { ...before, ...change }
    if (server.signIn === 'gitea' && operator !== before.operator)
      throw new OrielError('conflict', 'Gitea’s site admins are the operators. Change that there.')
    if (before.operator && !before.disabled && (disabled || !operator))
      await requireOtherOperator(transaction, server, row)

    if (approved !== before.approved) await approve(transaction, author, row)
    if (operator !== before.operator) await setOperator(transaction, server, author, row, operator)
    if (disabled !== before.disabled) await setDisabled(transaction, author, row, disabled)
    await changes.publishOnCommit(transaction, topics.target({ kind: 'user', id: row.id }))
    return toAccount(await getAccount(transaction, name), server.operator)
  })
}

async function requireOtherOperator(transaction: Store, server: LastStart, leaving: AccountRow) {
  const others = selectOperators(transaction, server.operator)
    .where('disabledAt', 'is', null)
    .where('users.id', '!=', leaving.id)
  for (const { id } of await others.execute())
    if (await canSignIn(transaction, id, server.signIn)) return
  throw new OrielError(
    'conflict',
    `${leaving.username} is the last operator who can sign in. Name another operator first.`,
  )
}

async function approve(transaction: Store, author: Author, { username }: AccountRow) {
  await approveOwner(transaction, username)
  await audit(transaction, author, 'user.approved', { user: username })
}

async function setOperator(
  transaction: Store,
  server: LastStart,
  author: Author,
  { id, username: user }: AccountRow,
  isOperator: boolean,
) {
  if (user === server.operator) {
    const message = `${user} is an operator because --operator names them. Start Oriel with another name there, or disable the account.`
    throw new OrielError('conflict', message)
  }
  await transaction
    .updateTable('accounts')
    .set({ isOperator: isOperator ? 1 : 0 })
    .where('userId', '=', id)
    .execute()
  if (!isOperator) await withdrawLinksOf(transaction, user)
  await audit(transaction, author, isOperator ? 'operator.granted' : 'operator.revoked', { user })
}

async function setDisabled(
  transaction: Store,
  author: Author,
  { id, username: user }: AccountRow,
  isDisabled: boolean,
) {
  await transaction
    .updateTable('accounts')
    .set({ disabledAt: isDisabled ? fromNow() : null })
    .where('userId', '=', id)
    .execute()
  // Enabling ends access too: a request that raced with the disabling may have left a session.
  await endAccess(transaction, id)
  await withdrawLinksOf(transaction, user)
  await audit(transaction, author, isDisabled ? 'user.disabled' : 'user.enabled', { user })
}

/** Ends all that acts as a user. OAuth's tokens go with their grant, and packages' with a session. */
async function endAccess(transaction: Store, userId: string): Promise<void> {
  for (const table of ['credentials', 'oauthGrants', 'identityGrants'] as const)
    await transaction.deleteFrom(table).where('userId', '=', userId).execute()
  await transaction
    .updateTable('hostedApps')
    .set({ trustedSource: null })
    .where('ownerId', '=', userId)
    .execute()
}
