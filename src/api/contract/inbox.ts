import { z } from '@hono/zod-openapi'
import { json, jsonBody, Name, noContent, route, security } from './common.ts'

export const MAX_NOTIFICATIONS = 100

export const Notification = z.object({
  id: z.string(),
  title: z.string(),
  body: z.string(),
  link: z.string().nullable().describe('A path on this host.'),
  createdAt: z.iso.datetime(),
  isRead: z.boolean(),
})
export type Notification = z.infer<typeof Notification>

const Unread = z.object({ unread: z.int() })

export const listNotifications = route('get', '/me/notifications', {
  summary: 'List your notifications, newest first',
  security,
  responses: { 200: json('Your inbox.', z.object({ notifications: z.array(Notification) })) },
})

export const countUnread = route('get', '/me/notifications/count', {
  summary: 'Count your unread notifications',
  security,
  responses: { 200: json('The count.', Unread) },
})

export const markRead = route('post', '/me/notifications/read', {
  summary: 'Mark notifications as read',
  security,
  request: { body: jsonBody(z.object({ ids: z.array(Name).min(1).max(MAX_NOTIFICATIONS) })) },
  responses: noContent,
})

export const dismissNotification = route('delete', '/me/notifications/{id}', {
  summary: 'Dismiss a notification',
  security,
  request: { params: z.object({ id: Name }) },
  responses: noContent,
})
