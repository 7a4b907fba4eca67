import type { Notification } from './contract/inbox.ts'
import { send } from './http.ts'

const INBOX = '/me/notifications'

/** The count of unread notifications is in client.ts, because every page shows it. */
export const inboxApi = {
  notifications: () => send<{ notifications: Notification[] }>('GET', INBOX),
  markRead: (ids: string[]) => send('POST', `${INBOX}/read`, { body: { ids } }),
  dismiss: (id: string) => send('DELETE', `${INBOX}/${id}`),
}
