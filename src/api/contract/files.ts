import { z } from '@hono/zod-openapi'
import { MAX_PATH_LENGTH } from '../../model/limits.ts'
import { CallerQuery } from './bridge.ts'
import { json, route } from './common.ts'
import { Revision } from './repos.ts'

export const FileQuery = z.object({ path: z.string().max(MAX_PATH_LENGTH), revision: Revision })
export type FileQuery = z.infer<typeof FileQuery>

export const FileUrl = z.object({ url: z.url(), expiresAt: z.iso.datetime() })
export type FileUrl = z.infer<typeof FileUrl>

export const getFileUrl = route('get', '/bridge/file-url', {
  summary: 'Get a short-lived address for a file of the repository that an app is shown on',
  request: { query: CallerQuery.extend(FileQuery.shape) },
  responses: { 200: json('The address.', FileUrl) },
})

export const getFileBytes = route('get', '/files/{ticket}/{path}', {
  summary: 'Read a file, at an address that an app was given',
  request: {
    params: z.object({
      ticket: z.string(),
      path: z.string().describe('Any file of the same commit. Its slashes are not encoded.'),
    }),
  },
  responses: {
    200: { description: 'The file’s bytes.' },
    206: { description: 'The range that was asked for.' },
  },
})
