import { z } from '@hono/zod-openapi'
import { json, route, security } from '../common.ts'

const BundledApp = z
  .object({
    key: z.string(),
    name: z.string(),
    state: z
      .enum(['listed', 'missing', 'removed', 'outdated', 'blocked', 'taken'])
      .describe('"outdated" has old files or an old address. "taken" is a key of another app.'),
    obstacle: z.string().optional().describe('Why it cannot be added.'),
  })
  .meta({ id: 'BundledApp' })
export type BundledApp = z.infer<typeof BundledApp>

const BundledApps = z.object({ apps: z.array(BundledApp) })
export type BundledApps = z.infer<typeof BundledApps>

export const listBundledApps = route('get', '/admin/bundled-apps', {
  summary: 'List the apps that come with Oriel, and whether the catalog has them',
  security,
  responses: { 200: json('Each of them.', BundledApps) },
})

export const addBundledApps = route('post', '/admin/bundled-apps', {
  summary: 'Add the apps that come with Oriel to the catalog',
  description: 'Removed ones come back too. One that is blocked, or whose key is taken, is left.',
  security,
  responses: { 200: json('Each of them, as it is now.', BundledApps) },
})
