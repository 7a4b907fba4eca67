import type { AppChange } from '../../../api/contract/admin/apps.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { setBlocked } from '../blocking/block.ts'
import { getApp } from '../catalog/catalog.ts'
import { EVERYWHERE } from '../installations/everywhere.ts'
import { disableApp, enableApp } from '../installations/installations.ts'
import { followProducts } from '../publishing/follow-products.ts'
import { decideSubmission } from '../publishing/review.ts'
import { transferKey } from '../publishing/transfer.ts'
import { getKey } from './list.ts'

/** Makes each change that an operator asks for, in an order that lets one call ask for several. */
export async function changeApp(
  deps: Deps<'store' | 'changes' | 'hooks' | 'settings'>,
  key: string,
  operator: Actor,
  { blocked, publisher, approved, everywhere, revision, reason }: AppChange,
): Promise<void> {
  await getKey(deps.store, key)
  if (blocked !== undefined) await setBlocked(deps, key, operator, { blocked, reason })
  // The app's product may have changed its declaration during the block.
  if (blocked === false) await followProducts(deps)
  if (publisher !== undefined) await transferKey(deps, key, operator, publisher)
  if (approved !== undefined)
    await decideSubmission(deps, key, operator, { approved, revision, reason })
  if (everywhere === undefined) return

  const app = await getApp(deps.store, key, { withBlocked: true, withWithdrawn: !everywhere })
  if (!everywhere) return disableApp(deps, EVERYWHERE, app, { admin: operator })
  // With an approval, the revision is the submission's, and the app is what that has published.
  const reviewed = (approved === undefined && revision) || app.revision
  await enableApp(deps, EVERYWHERE, { key: app.key, revision: reviewed }, operator)
}
