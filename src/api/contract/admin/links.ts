import { z } from '@hono/zod-openapi'
import { json, jsonBody, Name, NextPage, noContent, Paging, route, security } from '../common.ts'
import { NewLink } from '../passwords.ts'

export const Invitation = z.object({
  id: z.string(),
  username: z.string().nullable().describe('Null if the newcomer chooses the name.'),
  createdBy: z.string().nullable().describe('Null for a command on the server.'),
  createdAt: z.iso.datetime(),
  expiresAt: z.iso.datetime(),
})
export type Invitation = z.infer<typeof Invitation>

export const InvitationPage = z.object({ invitations: z.array(Invitation), next: NextPage })
export type InvitationPage = z.infer<typeof InvitationPage>

export const NewInvitation = NewLink.extend({ id: z.string() })
export type NewInvitation = z.infer<typeof NewInvitation>

const Invitee = z.strictObject({
  username: Name.optional().describe('Without it, the newcomer chooses a free name.'),
})

export const listInvitations = route('get', '/admin/invitations', {
  summary: 'List the open invitations, newest first',
  security,
  request: { query: Paging },
  responses: { 200: json('A page of them.', InvitationPage) },
})

export const invite = route('post', '/admin/invitations', {
  summary: 'Make an invitation link',
  security,
  request: { body: { ...jsonBody(Invitee), required: false } },
  responses: { 201: json('The link.', NewInvitation) },
})

export const withdrawInvitation = route('delete', '/admin/invitations/{id}', {
  summary: 'Withdraw an invitation',
  security,
  request: { params: z.object({ id: Name }) },
  responses: noContent,
})

export const resetPassword = route('post', '/admin/users/{name}/reset', {
  summary: 'Make a link with which someone chooses a new password',
  security,
  request: { params: z.object({ name: Name }) },
  responses: { 201: json('The link.', NewLink) },
})
