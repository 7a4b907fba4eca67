import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { Policy } from '../../model/policy.ts'
import { AppParams } from './apps.ts'
import { json, NextPage, noContent, Paging, route, security } from './common.ts'
import { ConsentItems } from './installations.ts'
import { CHANNELS } from './releases.ts'

/** A version that waits for an operator's review. */
const Submission = z
  .object({
    app: App,
    publisher: z.string(),
    revision: z.string().describe('Send it with a decision, to decide on this version alone.'),
    submittedAt: z.iso.datetime(),
    update: z
      .object({
        from: z.string().describe('The version in the catalog.'),
        demands: ConsentItems,
      })
      .optional()
      .describe('What it asks for in addition. A new app has none.'),
    release: z.object({ channel: z.enum(CHANNELS), download: z.string() }).optional(),
    hasFiles: z.boolean().describe('It is a package, whose files an operator can download.'),
    obstacle: z.string().optional().describe('Why it cannot be approved at present.'),
  })
  .meta({ id: 'Submission' })
export type Submission = z.infer<typeof Submission>

export const SubmissionPage = z.object({ submissions: z.array(Submission), next: NextPage })
export type SubmissionPage = z.infer<typeof SubmissionPage>

export const getPolicy = route('get', '/policy', {
  summary: 'Get the operator’s rules for publishing and for user apps',
  security,
  responses: { 200: json('The policy.', Policy) },
})

export const listOwnSubmissions = route('get', '/me/submissions', {
  summary: 'List your apps that wait for review',
  security,
  request: { query: Paging },
  responses: { 200: json('The oldest first.', SubmissionPage) },
})

export const withdrawSubmission = route('delete', '/me/submissions/{key}', {
  summary: 'Take back a version that waits for review',
  security,
  request: { params: AppParams },
  responses: noContent,
})
