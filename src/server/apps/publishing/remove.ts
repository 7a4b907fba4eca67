import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { topics } from '../../store/changes.ts'
import { getApp } from '../catalog/catalog.ts'
import { lockApp, requirePublisher } from '../catalog/keys.ts'
import { reindex } from '../catalog/search-index.ts'
import { switchOffAll } from '../installations/toggle.ts'
import { discardSubmission } from './submissions.ts'
import { EVEN_IF_STOPPED } from './versions.ts'
import { markWithdrawn } from './withdrawal.ts'

/**
 * Removes an app, its installations and any version that waits. The key stays reserved for its
 * publisher, and stays blocked if it is. `actor` is undefined for a command on the server.
 */
export async function removeApp(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  key: string,
  actor: Actor | undefined,
): Promise<void> {
  const id = await deps.store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    const app = await getApp(transaction, key, EVEN_IF_STOPPED)
    if (actor) await requirePublisher(transaction, key, actor)
    await markWithdrawn(transaction, key, false)
    await switchOffAll(deps.hooks, transaction, app.id)
    await reindex(transaction, app, undefined)
    await transaction.deleteFrom('apps').where('id', '=', app.id).execute()
    await discardSubmission(transaction, key)
    const subject = { app: key, user: app.publisher, details: { version: app.version } }
    await audit(transaction, actor, 'app.removed', subject)
    return app.id
  })
  deps.changes.publish(topics.app(id))
}
