import { randomUUID } from 'node:crypto'
import { MAX_NOTIFICATIONS } from '../../../api/contract/inbox.ts'
import { toStorable } from '../../../model/storable.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'

const MAX_TITLE_LENGTH = 300
const MAX_BODY_LENGTH = 4000

interface InboxMessage {
  title: string
  /** Plain text, in which line breaks are kept. */
  body?: string
  /** A path on this host. */
  link?: string
  /** A notification replaces the earlier one with the same stream. */
  stream?: string
}

/** Adds a notification to a user's inbox, and drops the oldest over the limit. Long text is cut. */
export async function notify(
  { store, changes }: Deps<'store' | 'changes'>,
  userId: string,
  { title, body = '', link, stream }: InboxMessage,
): Promise<void> {
  const row = {
    id: randomUUID(),
    title: toStorable(title.slice(0, MAX_TITLE_LENGTH)),
    body: toStorable(body.slice(0, MAX_BODY_LENGTH)),
    link: link ?? null,
    createdAt: fromNow(),
    isRead: 0 as const,
  }
  await store
    .insertInto('notifications')
    .values({ ...row, userId, stream: stream ?? row.id })
    .onConflict((conflict) => conflict.columns(['userId', 'stream']).doUpdateSet(row))
    .execute()

  const newest = store
    .selectFrom('notifications')
    .select('id')
    .where('userId', '=', userId)
    .orderBy('createdAt', 'desc')
    .limit(MAX_NOTIFICATIONS)
  await store
    .deleteFrom('notifications')
    .where('userId', '=', userId)
    .where('id', 'not in', newest)
    .execute()
  changes.publish(topics.target({ kind: 'user', id: userId }))
}
