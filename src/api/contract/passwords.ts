import { z } from '@hono/zod-openapi'
import { PASSWORD_LENGTH } from '../../model/password.ts'
import { Policy } from '../../model/policy.ts'
import { GivenPassword, Session } from './auth.ts'
import { json, jsonBody, Name, route, security } from './common.ts'

export const LinkKind = z
  .enum(['setup', 'join', 'reset'])
  .describe('The page that the link opens, under `/-/`.')
export type LinkKind = z.infer<typeof LinkKind>

export const NewLink = z.object({
  url: z.string().describe('Works once, and is shown only this once.'),
  expiresAt: z.iso.datetime(),
})
export type NewLink = z.infer<typeof NewLink>

export const CheckedLink = z.object({
  username: z.string().nullable().describe('Whom it is for. Null if its holder chooses the name.'),
  expiresAt: z.iso.datetime(),
})
export type CheckedLink = z.infer<typeof CheckedLink>

const Secret = z.string().max(1024).describe('What follows the `#` in the link.')
const NewPassword = z
  .string()
  .describe(`${PASSWORD_LENGTH.min} to ${PASSWORD_LENGTH.max} characters, and not easy to guess.`)

export const LinkUse = z.object({
  secret: Secret,
  username: Name.optional().describe('Needed unless the link names the account.'),
  password: NewPassword,
})
export type LinkUse = z.infer<typeof LinkUse>

export const SetUp = LinkUse.extend({ publishing: Policy.shape.publishing })
export type SetUp = z.infer<typeof SetUp>

export const PasswordChange = z.object({ current: GivenPassword, password: NewPassword })
export type PasswordChange = z.infer<typeof PasswordChange>

const newSession = { 200: json('The new session; its cookie is set.', Session) }

export const checkLink = route('post', '/links/check', {
  summary: 'Tell whether a set-up, invitation or reset link works, without using it',
  request: { body: jsonBody(z.object({ kind: LinkKind, secret: Secret })) },
  responses: { 200: json('The link works.', CheckedLink) },
})

export const getSetUp = route('get', '/setup', {
  summary: 'Tell whether the registry waits for its first operator',
  responses: { 200: json('Whether it does.', z.object({ isNeeded: z.boolean() })) },
})

export const setUp = route('post', '/setup', {
  summary: 'Become the first operator, with a set-up link',
  request: { body: jsonBody(SetUp) },
  responses: newSession,
})

export const join = route('post', '/join', {
  summary: 'Create an account, with an invitation',
  request: { body: jsonBody(LinkUse) },
  responses: newSession,
})

export const reset = route('post', '/reset', {
  summary: 'Choose a new password, with a reset link',
  request: { body: jsonBody(LinkUse) },
  responses: newSession,
})

export const changePassword = route('put', '/me/password', {
  summary: 'Change your password, which ends your other sessions',
  security,
  request: { body: jsonBody(PasswordChange) },
  responses: newSession,
})
