import { z } from '@hono/zod-openapi'
import { MAX_TOKEN_NAME_LENGTH } from '../../model/limits.ts'
import { json, jsonBody, Name, noContent, route, security } from './common.ts'

export const Viewer = z
  .object({ username: z.string(), isOperator: z.boolean() })
  .meta({ id: 'Viewer' })
export type Viewer = z.infer<typeof Viewer>

export const Session = z.object({
  viewer: Viewer.nullable(),
  demoAccounts: z
    .array(z.string())
    .describe('Who can sign in with no password. Empty outside the demo.'),
  signIn: z
    .enum(['oidc', 'proxy', 'password', 'gitea'])
    .optional()
    .describe('How everyone else signs in.'),
})
export type Session = z.infer<typeof Session>

/** Why a sign-in at the provider failed. It is the `failure` in the query of `/-/sign-in`. */
export type SignInFailure =
  | 'expired'
  | 'refused'
  | 'provider'
  | 'server'
  | 'bad-name'
  | 'unverified-email'
  | 'name-taken'
  | 'waiting'
  | 'disabled'

export const SignInFailureDetails = z.object({
  cause: z.string().optional().describe('What went wrong at the provider, as a sentence.'),
  username: z.string().optional().describe('The account that was asked for.'),
  code: z.string().optional().describe('What the operator knows the request by.'),
})
export type SignInFailureDetails = z.infer<typeof SignInFailureDetails>

export const Token = z.object({ id: z.string(), name: z.string(), createdAt: z.iso.datetime() })
export type Token = z.infer<typeof Token>

export const NewToken = Token.extend({ token: z.string().describe('Shown only this once.') })
export type NewToken = z.infer<typeof NewToken>

/** The limit leaves room for the longest password in any Unicode form. */
export const GivenPassword = z.string().max(2048)

export const getSession = route('get', '/session', {
  summary: 'Tell who is signed in',
  responses: { 200: json('The session.', Session) },
})

export const getRefusal = route('get', '/session/refusal', {
  summary: 'Tell more of why this browser’s last sign-in failed',
  responses: { 200: json('What is known, for an hour.', SignInFailureDetails) },
})

export const signIn = route('post', '/session', {
  summary: 'Sign in with a password, or as a demo account without one',
  request: { body: jsonBody(z.object({ username: Name, password: GivenPassword.optional() })) },
  responses: { 200: json('The new session; its cookie is set.', Session) },
})

export const signOut = route('delete', '/session', {
  summary: 'Sign out',
  responses: noContent,
})

export const listTokens = route('get', '/tokens', {
  summary: 'List your tokens',
  security,
  responses: { 200: json('Your tokens.', z.object({ tokens: z.array(Token) })) },
})

export const createToken = route('post', '/tokens', {
  summary: 'Create a token',
  security,
  request: {
    body: jsonBody(z.object({ name: z.string().trim().min(1).max(MAX_TOKEN_NAME_LENGTH) })),
  },
  responses: { 201: json('The token.', NewToken) },
})

export const revokeToken = route('delete', '/tokens/{id}', {
  summary: 'Revoke a token',
  security,
  request: { params: z.object({ id: Name }) },
  responses: noContent,
})
