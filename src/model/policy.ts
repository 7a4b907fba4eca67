import { z } from 'zod'

/** The operator's rules for the whole registry. */
export const Policy = z.object({
  publishing: z.enum(['open', 'review', 'operator']).describe('Who may publish apps.'),
  userApps: z.boolean().describe('Whether people may add scripts and styles to their own pages.'),
})
export type Policy = z.infer<typeof Policy>
