import { OrielError } from '../../../model/error.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { findKey, lockApp } from '../catalog/keys.ts'
import { notify } from '../inbox/notify.ts'
import { requireReviewed } from '../installations/held-updates.ts'
import {
  discardSubmission,
  findSubmission,
  nothingWaits,
  obstacleToApproval,
  toVersion,
} from './submissions.ts'
import { admit, fitToProduct, type Version } from './versions.ts'

export interface Decision {
  approved: boolean
  /** The revision that the operator has read. Without it, the decision is about the newest. */
  revision?: string
  /** The publisher is told this. */
  reason?: string
}

/**
 * Approves or rejects the version that waits, and tells its publisher. An approval is not an
 * admin's consent, so installations still hold an update that asks for more.
 */
export async function decideSubmission(
  deps: Deps<'store' | 'changes' | 'settings'>,
  key: string,
  operator: Actor,
  { approved, revision, reason }: Decision,
): Promise<void> {
  const { app, publisherId } = await deps.store.transaction().execute(async (transaction) => {
    const { version, holder } = await takeSubmission(transaction, key, revision)
    const { app } = version
    const subject = { app: key, user: holder.publisher, details: { version: app.version, reason } }
    await audit(transaction, operator, approved ? 'app.approved' : 'app.rejected', subject)
    if (approved) {
      const obstacle = obstacleToApproval(holder.publisher, holder)
      if (obstacle) throw new OrielError('conflict', obstacle)
      // The product's declaration may have changed while the version waited.
      const fitted = { ...version, app: fitToProduct(app, deps.settings.products) }
      const author = { username: holder.publisher }
      const { id } = await admit(transaction, fitted, author, { approvedBy: operator.username })
      await runUserPackage(transaction, version, author)
      await deps.changes.publishOnCommit(transaction, topics.app(id))
    } else await failUserPackage(transaction, version, reason)
    return { app, publisherId: holder.publisherId }
  })

  const verb = approved ? 'approved' : 'rejected'
  await notify(deps, publisherId, {
    title: `${app.name} ${app.version} was ${verb}`,
    body: `${operator.username} ${verb} it${reason ? `: ${reason}` : '.'}`,
    link: approved ? `/-/apps/${app.key}` : undefined,
  })
}

async function takeSubmission(transaction: Store, key: string, revision: string | undefined) {
  await lockApp(transaction, key)
  const holder = await findKey(transaction, key)
  const submission = await findSubmission(transaction, key)
  if (!holder || !submission) throw nothingWaits(key)
  if (revision) requireReviewed(`The submission of "${key}"`, [submission], revision)
  await discardSubmission(transaction, key)
  return { version: toVersion(submission), holder }
}

/**
 * Starts the user package that waited with this version, which its owner has accepted already. One
 * with services stays held until they accept it again, as that is when its timers are set.
 */
async function runUserPackage(
  transaction: Store,
  { app, packageId = '' }: Version,
  owner: { username: string },
): Promise<void> {
  const withoutServices = transaction
    .selectFrom('packages')
    .select('id')
    .where((where) => where.and({ id: packageId, hasServices: 0 }))
  const started = await transaction
    .updateTable('hostedApps')
    .set({ runningId: packageId, heldId: null })
    .where('heldId', 'in', withoutServices)
    .returning('id')
    .executeTakeFirst()
  if (!started) return
  await transaction.deleteFrom('serviceTimers').where('appId', '=', started.id).execute()
  const subject = { app: app.key, user: owner.username, details: { version: app.version } }
  await audit(transaction, owner, 'package.installed', subject)
}

/** Drops a rejected version from the user package that waited with it, and leaves the reason there. */
async function failUserPackage(transaction: Store, { app, packageId = '' }: Version, reason = '') {
  const failure = `An operator rejected version ${app.version}${reason ? `: ${reason}` : '.'}`
  await transaction
    .updateTable('hostedApps')
    .set({ heldId: null, failure })
    .where('heldId', '=', packageId)
    .execute()
}
