import { z } from '@hono/zod-openapi'

export const LinkKind = z
  .enum(['setup', 'join', 'reset'])
  .describe('The page that the link opens, under `/-/`.')
export type LinkKind = z.infer<typeof LinkKind>

export const NewLink = z.object({
  url: z.string().describe('Works once, and is shown only this once.'),
  expiresAt: z.iso.datetime(),
})
export type NewLink = z.infer<typeof NewLink>
