import { randomUUID } from 'node:crypto'
import { MAX_NOTIFICATIONS } from '../../../api/contract/inbox.ts'
import { toStorable } from '../../../model/storable.ts'
import type { Deps } from '../../core/deps.ts'
import { fromNow } from '../../lib/time.ts'
import { topics } from '../../store/changes.ts'
import type { Store } from '../../store/tables.ts'

const MAX_TITLE_LENGTH = 300
const MAX_BODY_LENGTH = 4000
/** Both databases limit the parameters of one statement. */
const BATCH_SIZE = 500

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
  message: InboxMessage,
): Promise<void> {
  await notifyAll(store, [userId], message)
  changes.publish(topics.target({ kind: 'user', id: userId }))
}

/** Like `notify`, for any number of different users. The caller announces the change. */
export async function notifyAll(store: Store, userIds: string[], message: InboxMessage) {
  const { title, body = '', link, stream } = message
  const content = {
    title: toStorable(title.slice(0, MAX_TITLE_LENGTH)),
    body: toStorable(body.slice(0, MAX_BODY_LENGTH)),
    link: link ?? null,
    createdAt: fromNow(),
    isRead: 0 as const,
  }
  for (let start = 0; start < userIds.length; start += BATCH_SIZE) {
    const batch = userIds.slice(start, start + BATCH_SIZE)
    const rows = batch.map((userId) => {
      const id = randomUUID()
      return { ...content, id, userId, stream: stream ?? id }
    })
    await store
      .insertInto('notifications')
      .values(rows)
      .onConflict((conflict) =>
        conflict
          .columns(['userId', 'stream'])
          .doUpdateSet(({ ref }) => ({ ...content, id: ref('excluded.id') })),
      )
      .execute()
    await dropOldest(store, batch)
  }
}

async function dropOldest(store: Store, userIds: string[]): Promise<void> {
  const ranked = store
    .selectFrom('notifications')
    .select(({ fn }) => [
      'id',
      fn
        .agg<number>('row_number')
        .over((over) => over.partitionBy('userId').orderBy('createdAt', 'desc'))
        .as('rank'),
    ])
    .where('userId', 'in', userIds)
  const oldest = store
    .selectFrom(ranked.as('ranked'))
    .select('id')
    .where('rank', '>', MAX_NOTIFICATIONS)
  await store.deleteFrom('notifications').where('id', 'in', oldest).execute()
}
