import { z } from '@hono/zod-openapi'
import { json, jsonBody, Name, NextPage, noContent, Paging, route, security } from '../common.ts'

export const Account = z
  .object({
    username: z.string(),
    operator: z.boolean(),
    disabled: z.boolean(),
    approved: z.boolean().describe('Whether it owns the folders of repositories with its name.'),
    hasPassword: z.boolean(),
    login: z
      .object({ issuer: z.string(), subject: z.string() })
      .nullable()
      .describe('Who it is at the OpenID Connect provider.'),
  })
  .meta({ id: 'Account' })
export type Account = z.infer<typeof Account>

export const AccountQuery = Paging.extend({
  q: z.string().max(200).default('').describe('A part of the name.'),
  only: z.enum(['operators', 'disabled']).optional(),
})
export type AccountQuery = z.infer<typeof AccountQuery>

const AccountPage = z.object({ users: z.array(Account), next: NextPage })
export type AccountPage = z.infer<typeof AccountPage>

export const AccountChange = z
  .strictObject({ disabled: z.boolean(), operator: z.boolean(), approved: z.literal(true) })
  .partial()
  .refine((change) => Object.keys(change).length > 0, 'Give "disabled", "operator" or "approved"')
export type AccountChange = z.infer<typeof AccountChange>

const SignInRequest = z.object({
  code: z.string().describe('What the person’s sign-in page shows.'),
  username: z.string().describe('The name that they asked for. Empty if they have no usable one.'),
  isTaken: z.boolean().describe('Whether someone else signs in under that name.'),
  description: z.string().describe('Their full name and address, as the provider gave them.'),
  issuer: z.string(),
  subject: z.string(),
  askedAt: z.iso.datetime(),
})
export type SignInRequest = z.infer<typeof SignInRequest>

const SignInRequestPage = z.object({ requests: z.array(SignInRequest), next: NextPage })
export type SignInRequestPage = z.infer<typeof SignInRequestPage>

const RequestParams = z.object({ code: Name })

export const listUsers = route('get', '/admin/users', {
  summary: 'List the accounts',
  security,
  request: { query: AccountQuery },
  responses: { 200: json('A page of accounts, by name.', AccountPage) },
})

export const changeUser = route('patch', '/admin/users/{name}', {
  summary: 'Disable or approve an account, or make it an operator',
  description: 'Disabling ends its sessions, tokens and grants. Enabling it brings none back.',
  security,
  request: { params: z.object({ name: Name }), body: jsonBody(AccountChange) },
  responses: { 200: json('The account as it is now.', Account) },
})

export const listSignInRequests = route('get', '/admin/sign-in-requests', {
  summary: 'List the sign-ins that wait for an operator',
  security,
  request: { query: Paging },
  responses: { 200: json('A page of them, by name.', SignInRequestPage) },
})

export const approveSignIn = route('post', '/admin/sign-in-requests/{code}/approval', {
  summary: 'Give a name, and the folders of that name, to someone who waits',
  security,
  request: { params: RequestParams, body: jsonBody(z.object({ username: Name })) },
  responses: { 200: json('Their account.', Account) },
})

export const linkSignIn = route('post', '/admin/sign-in-requests/{code}/link', {
  summary: 'Move an account to someone who waits',
  description: 'Its sessions end. With `revokeTokens`, so do its tokens and OAuth grants.',
  security,
  request: {
    params: RequestParams,
    body: jsonBody(z.object({ username: Name, revokeTokens: z.boolean().optional() })),
  },
  responses: { 200: json('Their account.', Account) },
})

export const dismissSignIn = route('delete', '/admin/sign-in-requests/{code}', {
  summary: 'Take a sign-in off the list',
  security,
  request: { params: RequestParams },
  responses: noContent,
})
