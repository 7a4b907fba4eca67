import type { JsonText } from './json-text.ts'

/** Intents and notifications. */
export interface MessageTables {
  /** Recent requests by one app for another app to handle an action. */
  intents: {
    id: string
    /** The id that the handler is given when a chooser page stands between the two apps. */
    relayId: string
    userId: string
    action: string
    type: string
    /** The origin of the page that asked. */
    client: string
    permissions: JsonText
    expiresAt: string
  }
  /** Each user's inbox. A notification replaces the earlier one with the same `stream`. */
  notifications: {
    id: string
    userId: string
    stream: string
    title: string
    body: string
    link: string | null
    createdAt: string
    isRead: 0 | 1
  }
  /** The last state that an app sent on a stream, so that only a change of state notifies. */
  notificationStates: { userId: string; appId: string; stream: string; state: JsonText }
}
