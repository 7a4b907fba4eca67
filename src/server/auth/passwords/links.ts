import type { InvitationPage, NewInvitation } from '../../../api/contract/admin/links.ts'
import type { NewLink } from '../../../api/contract/passwords.ts'
import { OrielError } from '../../../model/error.ts'
import { type Author, audit } from '../../core/audit.ts'
import type { Deps } from '../../core/deps.ts'
import { offersPasswords } from '../../core/session.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import type { Store } from '../../store/tables.ts'
import { findAccount, findAccountAsTyped, needsSetUp } from './accounts.ts'
import { endLinks, issueLink, openInvitations } from './link-store.ts'
import { exactName, reservedNames } from './names.ts'

const disabled = (username: string) =>
  new OrielError('conflict', `${username} is disabled. Enable the account first.`)

/** Makes a set-up link if one is needed. Earlier ones still work, as other processes printed them. */
export async function offerSetUp(deps: Deps<'store' | 'settings'>): Promise<NewLink | undefined> {
  if (!offersPasswords(deps.settings) || !(await needsSetUp(deps))) return undefined
  return issueLink(deps.store, deps.settings.origin, { kind: 'setup' })
}

/** Makes an invitation. One that has a name replaces any earlier link for that name. */
export function inviteUser(
  { store }: Deps<'store'>,
  origin: string,
  author: Author,
  name?: string,
): Promise<NewInvitation> {
  return store.transaction().execute(async (transaction) => {
    const username = name === undefined ? undefined : await nameToInvite(transaction, name)
    if (username) await endLinks(transaction, { username }, 'withdrawn')
    const createdBy = author?.username
    const link = await issueLink(transaction, origin, { kind: 'join', username, createdBy })
    await audit(transaction, author, 'user.invited', {
      user: username,
      details: { invitation: link.id },
    })
    return link
  })
}

async function nameToInvite(store: Store, name: string): Promise<string> {
  const username = exactName(name, await reservedNames(store))
  const account = await findAccount(store, username)
  if (account?.disabledAt) throw disabled(username)
  if (account?.hash)
    throw new OrielError(
      'conflict',
      `${username} has joined already. Reset their password instead.`,
    )
  return username
}

export async function listInvitations(
  { store }: Deps<'store'>,
  paging: Paging,
): Promise<InvitationPage> {
  const { skip, limit } = rangeOf(paging)
  const rows = await openInvitations(store)
    .select(['id', 'username', 'createdBy', 'createdAt', 'expiresAt'])
    .orderBy('createdAt', 'desc')
    .orderBy('id')
    .offset(skip)
    .limit(limit)
    .execute()
  const { items, next } = toPage(rows, paging)
  return { invitations: items, next }
}

export function withdrawInvitation({ store }: Deps<'store'>, author: Author, id: string) {
  return store.transaction().execute(async (transaction) => {
    const [link] = await endLinks(transaction, { id, kind: 'join' }, 'withdrawn')
    if (!link) throw new OrielError('not-found', 'That invitation is used, withdrawn or unknown.')
    await audit(transaction, author, 'user.uninvited', {
      user: link.username ?? undefined,
      details: { invitation: id },
    })
  })
}

/** Makes a reset link, which replaces any earlier one. The password works until it is used. */
export function resetPassword(
  { store }: Deps<'store'>,
  origin: string,
  author: Author,
  name: string,
): Promise<NewLink> {
  return store.transaction().execute(async (transaction) => {
    const account = await findAccountAsTyped(transaction, name)
    // Names with a slash are embedding products' viewers, who never sign in here.
    if (!account || name.includes('/'))
      throw new OrielError('not-found', `There is no account ${name}. An invitation makes one.`)
    const { username, disabledAt } = account
    if (disabledAt) throw disabled(username)
    await endLinks(transaction, { username }, 'withdrawn')
    const link = { kind: 'reset', username, createdBy: author?.username } as const
    const { url, expiresAt } = await issueLink(transaction, origin, link)
    await audit(transaction, author, 'password.reset', { user: username })
    return { url, expiresAt }
  })
}

/** For when someone is disabled or ceases to be an operator, so that undoing that does not bring their links back. */
export async function withdrawLinksOf(transaction: Store, username: string): Promise<void> {
  await endLinks(transaction, { username }, 'withdrawn')
  await endLinks(transaction, { createdBy: username }, 'withdrawn')
}
