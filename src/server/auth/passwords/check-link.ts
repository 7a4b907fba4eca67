import type { LinkKind } from '../../../api/contract/passwords.ts'
import { OrielError } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { toActor } from '../../core/identify.ts'
import { fromNow } from '../../lib/time.ts'
import { findAccount, needsSetUp } from './accounts.ts'
import { findLink, type Link } from './link-store.ts'

const ADVICE: Record<LinkKind, string> = {
  setup: 'Open the one that “oriel serve” prints each time it starts.',
  join: 'Ask an operator for an invitation.',
  reset: 'Ask an operator for a reset link.',
}

export function usedLink(kind: LinkKind): OrielError {
  const other = kind === 'reset' ? 'another' : 'an invitation'
  const advice = `If that was you, sign in. If not, ask an operator for ${other}.`
  return new OrielError('forbidden', `This link has been used already. ${advice}`)
}

/** Finds a link that works, or throws an error that says why it does not and what to do. */
export async function checkLink(
  deps: Deps<'store' | 'forge' | 'settings'>,
  kind: LinkKind,
  secret: string,
): Promise<Link> {
  const link = await findLink(deps.store, kind, secret)
  if (link?.state === 'used') throw usedLink(kind)
  if (kind === 'setup' && !(await needsSetUp(deps))) {
    throw new OrielError(
      'forbidden',
      'Oriel is set up already, so no set-up link works. Sign in, or ask an operator for an invitation.',
    )
  }
  if (!link) {
    const fault = secret
      ? 'This link is not valid. Check that it was copied whole.'
      : 'This page needs a link.'
    throw new OrielError('not-found', `${fault} ${ADVICE[kind]}`)
  }
  const fault = await faultOf(deps, link)
  if (fault) throw new OrielError('forbidden', `${fault} ${ADVICE[kind]}`)
  return link
}

async function faultOf(
  deps: Deps<'store' | 'forge' | 'settings'>,
  link: Link,
): Promise<string | undefined> {
  if (link.state === 'withdrawn') return 'This link was withdrawn, or replaced by a newer one.'
  if (link.expiresAt <= fromNow()) return 'This link has expired.'
  if (link.createdBy && !(await isEnabledOperator(deps, link.createdBy)))
    return 'This link was made by someone who is no longer an operator.'
  const account = link.username ? await findAccount(deps.store, link.username) : undefined
  return account?.disabledAt ? 'This link is for an account that is disabled.' : undefined
}

async function isEnabledOperator(deps: Deps<'store' | 'forge' | 'settings'>, username: string) {
  const account = await findAccount(deps.store, username)
  return account && !account.disabledAt && (await toActor(deps, account)).isOperator
}
