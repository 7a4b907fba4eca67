import { z } from '@hono/zod-openapi'
import { jsonBody, Name, noContent, ResourceFields, route, security } from './common.ts'

export const postEvent = route('post', '/events', {
  summary: 'Tell the apps on a resource that something happened',
  description:
    'For the resource’s admins, the operator, and a product’s server with a token whose `scope` is `events`.',
  security,
  request: {
    body: jsonBody(
      ResourceFields.extend({
        resource_id: Name.optional().describe('Needed if the product’s page tokens have it.'),
        event: z
          .string()
          .max(128)
          .describe('One that the product declares. In the forge, any name with a colon.'),
        data: z
          .unknown()
          .default({})
          .describe('It must fit the event’s schema. In the forge, any object.'),
      }),
    ),
  },
  responses: noContent,
})
