import type { Notification } from './contract/inbox.ts'
import type { Send } from './http.ts'

const INBOX = '/me/notifications'

/** The count of unread notifications is in client.ts, because every page shows it. */
export function createInboxClient(send: Send) {
  return {
    notifications: () => send<{ notifications: Notification[] }>('GET', INBOX),
    markRead: (ids: string[]) => send('POST', `${INBOX}/read`, { body: { ids } }),
    dismiss: (id: string) => send('DELETE', `${INBOX}/${id}`),
  }
}
