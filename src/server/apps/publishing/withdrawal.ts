import type { App } from '../../../model/app.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { lockApp } from '../catalog/keys.ts'
import { reindex } from '../catalog/search-index.ts'
import { discardSubmission } from './submissions.ts'

/**
 * Takes an app out of the catalog and off every page, or puts it back. Its installations and their
 * data stay as they are, and no event is sent. Returns whether anything changed.
 */
export async function setWithdrawn(
  { store, changes }: Deps<'store' | 'changes'>,
  key: string,
  isWithdrawn: boolean,
): Promise<boolean> {
  const id = await store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    // What withdraws an app also speaks against its next version. Deploying submits that again.
    if (isWithdrawn) await discardSubmission(transaction, key)
    return markWithdrawn(transaction, key, isWithdrawn)
  })
  if (id) changes.publish(topics.app(id))
  return id !== undefined
}

/** Returns the app's id, or undefined if nothing changed. */
export async function markWithdrawn(transaction: Store, key: string, isWithdrawn: boolean) {
  const changed = await transaction
    .updateTable('apps')
    .set({ withdrawnAt: isWithdrawn ? fromNow() : null })
    .where('key', '=', key.toLowerCase())
    .where('withdrawnAt', isWithdrawn ? 'is' : 'is not', null)
    .returning(['id', 'descriptor'])
    .executeTakeFirst()
  if (!changed) return undefined
  const app: App = JSON.parse(changed.descriptor)
  await (isWithdrawn ? reindex(transaction, app, undefined) : reindex(transaction, undefined, app))
  return changed.id
}

export async function isWithdrawn(store: Store, key: string) {
  const app = store.selectFrom('apps').select('withdrawnAt').where('key', '=', key)
  return Boolean((await app.executeTakeFirst())?.withdrawnAt)
}
