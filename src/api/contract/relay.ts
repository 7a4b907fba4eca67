import { z } from '@hono/zod-openapi'
import { noContent, route } from './common.ts'

const params = z.object({ id: z.uuid().describe('Random, and chosen by the frame that waits.') })
const content = {
  'application/octet-stream': { schema: z.string().meta({ format: 'binary' }) },
}

export const sendMessage = route('post', '/relay/{id}', {
  summary: 'Leave a sign-in popup’s encrypted result for its frame',
  description: 'The SDK calls this, from any origin. An id takes one message, of up to 64 kB.',
  request: { params, body: { content } },
  responses: noContent,
})

export const readMessage = route('get', '/relay/{id}', {
  summary: 'Read what a sign-in popup has left in the last 5 minutes',
  request: { params },
  responses: {
    200: { description: 'The message.', content },
    204: { description: 'There is none yet, or it has expired.' },
  },
})
