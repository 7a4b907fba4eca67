import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { ONLY_OPERATORS } from '../../../model/registration.ts'
import { demandsBeyond } from '../../../model/review.ts'
import { isDisabled } from '../../core/accounts.ts'
import type { Actor } from '../../core/callers.ts'
import { readPolicy } from '../../core/policy.ts'
import type { Store } from '../../store/tables.ts'

/** Throws unless `actor` may publish at all. Call this before a large transfer, too. */
export async function requireMayPublish(store: Store, actor: Actor): Promise<void> {
  // A disabled account has no credentials, but others can still push to its repositories.
  if (await isDisabled(store, actor.id))
    throw new OrielError('forbidden', describeDisabled(actor.username))
  if (!actor.isOperator && (await readPolicy(store)).publishing === 'operator')
    throw new OrielError('forbidden', ONLY_OPERATORS)
}

export const describeDisabled = (username: string) =>
  `The account ${username} is disabled, so nothing is published in its name. An operator can hand the app’s key to another publisher.`

/** Whether `next` needs an operator's approval. A new app has no `approved` version. */
export async function mustWait(
  store: Store,
  actor: Actor,
  approved: App | undefined,
  next: App,
): Promise<boolean> {
  if (actor.isOperator || (await readPolicy(store)).publishing !== 'review') return false
  return !approved || demandsBeyond(approved, next).length > 0
}
