import { z } from '@hono/zod-openapi'
import { AUDIT_ACTIONS } from '../../../model/audit.ts'
import { json, Paging, route, security } from '../common.ts'

const Action = z.enum(AUDIT_ACTIONS)
const Filter = z.string().min(1).max(1024)
const Moment = z.union([z.iso.datetime({ offset: true }), z.iso.date()], {
  error: 'must be a date such as 2026-03-31, or a time such as 2026-03-31T09:00:00Z',
})

export const AuditEntry = z
  .object({
    id: z.string(),
    at: z.iso.datetime(),
    actor: z.string().nullable().describe('Null for a command on the server, or for Oriel itself.'),
    action: Action,
    app: z.string().nullable().describe('The app’s key.'),
    user: z.string().nullable().describe('The user whom the change is about.'),
    target: z.string().nullable().describe('The resource or the account where it happened.'),
    details: z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])),
  })
  .meta({ id: 'AuditEntry' })
export type AuditEntry = z.infer<typeof AuditEntry>

export const AuditPage = z.object({
  entries: z.array(AuditEntry),
  next: z.string().nullable().describe('The next `page`, or null on the last.'),
})
export type AuditPage = z.infer<typeof AuditPage>

export const AuditQuery = z.object({
  actor: Filter.optional(),
  action: Action.optional(),
  app: Filter.optional(),
  user: Filter.optional(),
  target: Filter.optional(),
  since: Moment.optional().describe('The first time to include. A date is a whole day in UTC.'),
  until: Moment.optional().describe('The last time to include. A date is a whole day in UTC.'),
  page: z.string().max(2048).optional().describe('The `next` of the page before.'),
  limit: Paging.shape.limit,
})
export type AuditQuery = z.infer<typeof AuditQuery>

export const listAuditEntries = route('get', '/admin/audit', {
  summary: 'List the audit log’s entries that match every filter, newest first',
  security,
  request: { query: AuditQuery },
  responses: { 200: json('A page of entries.', AuditPage) },
})
