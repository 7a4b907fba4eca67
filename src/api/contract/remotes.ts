import { z } from '@hono/zod-openapi'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { CallerQuery } from './bridge.ts'
import { json, jsonBody, route } from './common.ts'

export const RemoteCall = z.object({
  name: z.string().min(1).max(64).describe('One of the descriptor’s `remotes`.'),
  path: z.string().max(MAX_URL_LENGTH).default('').describe('Relative to the remote’s `url`.'),
  method: z.string().max(16).optional().describe('The default is GET.'),
  body: z.string().optional().describe('Up to 1 MB.'),
})

export const RemoteAnswer = z.object({
  status: z.int(),
  headers: z.record(z.string(), z.string()),
  body: z.string(),
})
export type RemoteAnswer = z.infer<typeof RemoteAnswer>

export const callRemote = route('post', '/bridge/remote', {
  summary: 'Call a service that an app declares, with its secrets',
  request: { query: CallerQuery, body: jsonBody(RemoteCall) },
  responses: { 200: json('What the service answered, whatever its status.', RemoteAnswer) },
})
