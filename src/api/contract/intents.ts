import { z } from '@hono/zod-openapi'
import { CallerQuery } from './bridge.ts'
import { json, jsonBody, noContent, route, security } from './common.ts'

export const IntentQuery = z.object({
  action: z.string().min(1).max(64),
  type: z.string().min(1).max(256),
})
export type IntentQuery = z.infer<typeof IntentQuery>

const IntentHandler = z.object({
  key: z.string(),
  name: z.string(),
  url: z.string(),
  module: z.string().optional().describe('One of its modules, if it is enabled on the page.'),
  intent: z.string().optional().describe('The intent’s id, if it is one of the viewer’s packages.'),
  permissions: z
    .array(z.string())
    .optional()
    .describe('What it has declared, if it is one of the viewer’s packages.'),
})
export type IntentHandler = z.infer<typeof IntentHandler>

export const AppNotification = z.object({
  category: z.string().min(1).max(128),
  categoryId: z.string().max(256).optional(),
  title: z.string().trim().min(1).max(1000),
  message: z.string().max(65_536).optional(),
  state: z.union([z.string().max(256), z.number(), z.boolean()]).optional(),
})
export type AppNotification = z.infer<typeof AppNotification>

export const findIntentHandlers = route('post', '/bridge/intents', {
  summary: 'Find the apps that offer an action on a type',
  request: { query: CallerQuery, body: jsonBody(IntentQuery) },
  responses: {
    200: json(
      'The page’s apps, then the viewer’s packages.',
      z.object({ offers: z.array(IntentHandler) }),
    ),
  },
})

export const notifyViewer = route('post', '/bridge/notifications', {
  summary: 'Put an app’s notification into the viewer’s inbox',
  security,
  request: { query: CallerQuery, body: jsonBody(AppNotification) },
  responses: noContent,
})
