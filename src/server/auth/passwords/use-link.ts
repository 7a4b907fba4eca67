import type { LinkKind, LinkUse, SetUp } from '../../../api/contract/passwords.ts'
import { approveOwner, ensureOwner, lockUser } from '../../core/accounts.ts'
import { audit } from '../../core/audit.ts'
import type { Deps } from '../../core/deps.ts'
import type { User } from '../../core/forge.ts'
import { changePolicy } from '../../core/policy.ts'
import type { Store } from '../../store/tables.ts'
import { findAccount, type SignedIn, setPassword } from './accounts.ts'
import { checkLink, usedLink } from './check-link.ts'
import { hashPassword } from './hash.ts'
import { endLinks, type Link } from './link-store.ts'
import { exactName, freeName, refuseName, reservedNames } from './names.ts'
import { requireStrong } from './strength.ts'

type LinkDeps = Deps<'store' | 'forge' | 'changes' | 'settings'>

/** Makes the first operator, and sets the policy that they chose. */
export function setUp(deps: LinkDeps, { publishing, ...use }: SetUp): Promise<SignedIn> {
  return useLink(deps, 'setup', use, async (transaction, username) => {
    const user = await approveOwner(transaction, username)
    await transaction
      .updateTable('accounts')
      .set({ isOperator: 1 })
      .where('userId', '=', user.id)
      .execute()
    await endLinks(transaction, { kind: 'setup' }, 'withdrawn')
    await audit(transaction, user, 'operator.granted', { user: username })
    await changePolicy(transaction, user, { publishing })
    return user
  })
}

/** Makes a newcomer's account. It is approved only if an operator chose its name. */
export function join(deps: LinkDeps, use: LinkUse): Promise<SignedIn> {
  return useLink(deps, 'join', use, async (transaction, username, link) => {
    const user = await ensureOwner(transaction, username)
    if (link.username) await approveOwner(transaction, username)
    else
      await transaction.insertInto('accounts').values({ userId: user.id, isApproved: 0 }).execute()
    const details = { invitation: link.id, invitedBy: link.createdBy ?? undefined }
    await audit(transaction, user, 'user.joined', { user: username, details })
    return user
  })
}

export function reset(deps: LinkDeps, use: LinkUse): Promise<SignedIn> {
  return useLink(deps, 'reset', use, async (transaction, username) => {
    const user = await ensureOwner(transaction, username)
    await audit(transaction, user, 'password.changed', {
      user: username,
      details: { byLink: true },
    })
    return user
  })
}

/** Spends a link, and sets the password of the account that `admit` returns. A refusal spends nothing. */
async function useLink(
  deps: LinkDeps,
  kind: LinkKind,
  { secret, username: typed, password }: LinkUse,
  admit: (transaction: Store, username: string, link: Link) => Promise<User>,
): Promise<SignedIn> {
  async function check(store: Store) {
    const link = await checkLink({ ...deps, store }, kind, secret)
    return { link, username: await chooseName({ ...deps, store }, link, typed) }
  }
  // Hashing is slow, so it is done only for a link that works, and outside the transaction.
  requireStrong(password, (await check(deps.store)).username)
  const hash = await hashPassword(password)

  return deps.store.transaction().execute(async (transaction) => {
    // Links take turns, so that two cannot both set up, or take names that look alike.
    await lockUser(transaction, deps.settings.operator)
    const { link, username } = await check(transaction)
    const [spent] = await endLinks(transaction, { id: link.id }, 'used')
    if (!spent) throw usedLink(kind)
    const user = await admit(transaction, username, link)
    return setPassword({ ...deps, store: transaction }, user, hash)
  })
}

async function chooseName({ store, forge, settings }: LinkDeps, link: Link, typed?: string) {
  if (link.username) {
    if (!typed || typed.normalize() === link.username.normalize()) return link.username
    throw refuseName('invalid-argument', `This link is for the username ${link.username}.`)
  }
  if (!typed) throw refuseName('invalid-argument', 'Choose a username.')
  const namesInUse = [...(await reservedNames(store)), ...(await forge.ownerNames())]
  if (link.kind === 'join') return freeName(typed, namesInUse)

  const username = exactName(typed, namesInUse)
  const account = await findAccount(store, username)
  // Someone else's account is never taken over in passing. "oriel user reset" does that on purpose.
  if (!account || (username === settings.operator && !account.disabledAt)) return username
  const reason = account.disabledAt ? 'is disabled' : 'is someone’s account already'
  throw refuseName('conflict', `${username} ${reason}. Choose another username.`)
}
