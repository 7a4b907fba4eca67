// A block is a mark on the app's key, and deletes nothing. The queries that find an app leave a
// blocked one out (see catalog/stopped.ts), so lifting the mark brings everything back as it was.
import type { App } from '../../../model/app.ts'
import { audit } from '../../core/audit.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'
import { lockApp } from '../catalog/keys.ts'
import { reindex } from '../catalog/search-index.ts'
import { isBlocked } from '../catalog/stopped.ts'
import { notifyAll } from '../inbox/notify.ts'
import { findAudience } from './audience.ts'
import { stopServices } from './packages.ts'

interface BlockChange {
  blocked: boolean
  /** Everyone whom the change concerns is told this. */
  reason?: string
}

/** Blocks a registered key or lifts its block, and tells those whom that concerns. */
export async function setBlocked(
  { store, changes }: Deps<'store' | 'changes'>,
  appKey: string,
  operator: Actor,
  change: BlockChange,
): Promise<void> {
  const key = appKey.toLowerCase()
  const { blocked, reason } = change
  await store.transaction().execute(async (transaction) => {
    await lockApp(transaction, key)
    if ((await isBlocked(transaction, key)) === blocked) return
    const audience = await (blocked ? block(transaction, key, reason) : lift(transaction, key))

    const { app, isWithdrawn } = await findApp(transaction, key)
    // This takes a blocked app's entries out of the index, and puts any other's back.
    if (!isWithdrawn) await reindex(transaction, app, app)
    await notifyAll(transaction, audience, noticeOf(app?.name ?? key, operator, change))
    const subject = { app: key, details: { version: app?.version, reason } }
    await audit(transaction, operator, blocked ? 'app.blocked' : 'app.unblocked', subject)
    await changes.publishOnCommit(transaction, topics.everyPage)
  })
}

async function block(transaction: Store, key: string, reason: string | undefined) {
  await mark(transaction, key, fromNow())
  if (reason) await transaction.insertInto('blockReasons').values({ appKey: key, reason }).execute()
  await stopServices(transaction, key)
  return findAudience(transaction, key)
}

async function lift(transaction: Store, key: string) {
  const audience = await findAudience(transaction, key)
  await mark(transaction, key, null)
  await transaction.deleteFrom('blockReasons').where('appKey', '=', key).execute()
  return audience
}

const mark = (transaction: Store, key: string, blockedAt: string | null) =>
  transaction.updateTable('appKeys').set({ blockedAt }).where('key', '=', key).execute()

/** A key may have no app: that may have been removed, or wait for its first review. */
async function findApp(store: Store, key: string) {
  const row = await store.selectFrom('apps').selectAll().where('key', '=', key).executeTakeFirst()
  const app: App | undefined = row && JSON.parse(row.descriptor)
  return { app, isWithdrawn: Boolean(row?.withdrawnAt) }
}

function noticeOf(name: string, { username }: Actor, { blocked, reason }: BlockChange) {
  const why = reason ? `\nReason: ${reason}` : ''
  return blocked
    ? {
        title: `${name} is blocked`,
        body: `${username} has blocked it, so it runs nowhere and cannot be updated. Its data and settings are kept.${why}`,
      }
    : {
        title: `${name} is no longer blocked`,
        body: `${username} has lifted the block. Its installations, data and settings are as they were.${why}`,
      }
}
