import type { AppNotification } from '../../../api/contract/intents.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { requireStorable } from '../../../model/storable.ts'
import { notify } from '../../apps/inbox/notify.ts'
import type { Deps } from '../../core/deps.ts'
import type { Store, Tables } from '../../store/tables.ts'

const MAX_STATES = 1000

interface NotificationSender {
  /** The id of a catalog app or of a user package. */
  id: string
  app: App
  /** The path on this host that the notification leads to. */
  link: string
}

/** Puts an app's notification into a user's inbox, by the rules of its category. */
export async function sendAppNotification(
  deps: Deps<'store' | 'changes'>,
  { id: appId, app, link }: NotificationSender,
  userId: string,
  { category: key, categoryId = '', title, message, state }: AppNotification,
): Promise<void> {
  const category = app.notifications?.find((declared) => declared.key === key)
  if (!category)
    throw new OrielError('permission-denied', `The app declares no notification named "${key}".`)
  for (const text of [title, message]) requireStorable(text)

  const stream = JSON.stringify([appId, key, categoryId])
  if (category.stateful && state !== undefined) {
    const row = { userId, appId, stream, state: JSON.stringify(state) }
    if (!(await changeState(deps.store, row)) || state === false) return
  }
  await notify(deps, userId, {
    // The app's name comes first, so that its text cannot be mistaken for the host's.
    title: `${app.name}: ${title}`,
    body: message,
    link,
    stream: category.collapsible ? stream : undefined,
  })
}

/** Stores a stream's state. Returns false if the stream was in that state already. */
async function changeState(store: Store, row: Tables['notificationStates']): Promise<boolean> {
  const { userId, appId, stream, state } = row
  const { others } = await store
    .selectFrom('notificationStates')
    .select(({ fn }) => fn.countAll().as('others'))
    .where((where) => where.and({ userId, appId }))
    .where('stream', '!=', stream)
    .executeTakeFirstOrThrow()
  if (Number(others) >= MAX_STATES) {
    const message = `An app may keep the state of ${MAX_STATES} streams of notifications.`
    throw new OrielError('quota-exceeded', message)
  }
  const changed = await store
    .insertInto('notificationStates')
    .values(row)
    .onConflict((conflict) =>
      conflict
        .columns(['appId', 'userId', 'stream'])
        .doUpdateSet({ state })
        .where('notificationStates.state', '!=', state),
    )
    .returning('state')
    .executeTakeFirst()
  return changed !== undefined
}
