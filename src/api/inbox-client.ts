import type { Notification } from './contract/inbox.ts'
import { send } from './http.ts'

const INBOX = '/me/notifications'

/** The viewer's inbox. Its unread count is in client.ts, because every page shows that. */
export const inboxApi = {
  notifications: () => send<{ notifications: Notification[] }>('GET', INBOX),
  markRead: (ids: string[]) => send('POST', `${INBOX}/read`, { body: { ids } }),
  dismiss: (id: string) => send('DELETE', `${INBOX}/${id}`),
}
