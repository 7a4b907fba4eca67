import { z } from '@hono/zod-openapi'
import { jsonBody, noContent, ResourceName, route, security } from './common.ts'

export const postEvent = route('post', '/events', {
  summary: 'Tell the apps on a repo or profile that something happened',
  description: 'For the resource’s admins and the operator.',
  security,
  request: {
    body: jsonBody(
      z.object({
        resource: ResourceName,
        event: z
          .string()
          .max(128)
          .regex(/^[\w.-]+(:[\w.-]+)+$/, 'must be a name with a colon, such as "issue:created"'),
        data: z.record(z.string(), z.unknown()).default({}),
      }),
    ),
  },
  responses: noContent,
})
