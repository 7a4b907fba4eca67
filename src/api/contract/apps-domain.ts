import { z } from '@hono/zod-openapi'
import { json, route } from './common.ts'

const AppsDomain = z.object({
  domain: z.string().nullable().describe('Null if there is none. No package is then served.'),
})
export type AppsDomain = z.infer<typeof AppsDomain>

export const getAppsDomain = route('get', '/apps-domain', {
  summary: 'Tell under which domain packaged apps are served',
  responses: { 200: json('The domain.', AppsDomain) },
})
