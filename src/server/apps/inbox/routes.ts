import * as contract from '../../../api/contract/inbox.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'

export function inboxRoutes({ store, changes }: Deps<'store' | 'changes'>) {
  const inboxOf = (userId: string) => store.selectFrom('notifications').where('userId', '=', userId)

  return createRouter()
    .openapi(contract.listNotifications, async (c) => {
      const rows = await inboxOf(signedIn(c.var.viewer).id)
        .select(['id', 'title', 'body', 'link', 'createdAt', 'isRead'])
        .orderBy('createdAt', 'desc')
        .execute()
      return c.json({ notifications: rows.map((row) => ({ ...row, isRead: !!row.isRead })) }, 200)
    })
    .openapi(contract.countUnread, async (c) => {
      const { count } = await inboxOf(signedIn(c.var.viewer).id)
        .select(({ fn }) => fn.countAll().as('count'))
        .where('isRead', '=', 0)
        .executeTakeFirstOrThrow()
      return c.json({ unread: Number(count) }, 200)
    })
    .openapi(contract.markRead, async (c) => {
      const { id } = signedIn(c.var.viewer)
      await store
        .updateTable('notifications')
        .set({ isRead: 1 })
        .where('userId', '=', id)
        .where('id', 'in', c.req.valid('json').ids)
        .execute()
      changes.publish(topics.target({ kind: 'user', id }))
      return c.body(null, 204)
    })
    .openapi(contract.dismissNotification, async (c) => {
      const { id } = signedIn(c.var.viewer)
      await store
        .deleteFrom('notifications')
        .where((where) => where.and({ userId: id, id: c.req.valid('param').id }))
        .execute()
      changes.publish(topics.target({ kind: 'user', id }))
      return c.body(null, 204)
    })
}
