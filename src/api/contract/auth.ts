import { createRoute, z } from '@hono/zod-openapi'
import { json, jsonBody, Name, noContent, problem, security } from './common.ts'

export const Viewer = z
  .object({ username: z.string(), isOperator: z.boolean() })
  .meta({ id: 'Viewer' })
export type Viewer = z.infer<typeof Viewer>

export const Session = z.object({
  viewer: Viewer.nullable(),
  demoAccounts: z
    .array(z.string())
    .describe('Who can sign in with no password. Empty outside the demo.'),
  signIn: z.enum(['oidc', 'proxy']).optional().describe('How everyone else signs in.'),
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

export const getSession = createRoute({
  method: 'get',
  path: '/session',
  summary: 'Tell who is signed in',
  responses: { 200: json('The session.', Session), ...problem },
})

export const getRefusal = createRoute({
  method: 'get',
  path: '/session/refusal',
  summary: 'Tell more of why this browser’s last sign-in failed',
  responses: { 200: json('What is known, for an hour.', SignInFailureDetails), ...problem },
})

export const signIn = createRoute({
  method: 'post',
  path: '/session',
  summary: 'Sign in as a demo account',
  request: { body: jsonBody(z.object({ username: Name })) },
  responses: { 200: json('The new session; its cookie is set.', Session), ...problem },
})

export const signOut = createRoute({
  method: 'delete',
  path: '/session',
  summary: 'Sign out',
  responses: noContent,
})

export const listTokens = createRoute({
  method: 'get',
  path: '/tokens',
  summary: 'List your tokens',
  security,
  responses: { 200: json('Your tokens.', z.object({ tokens: z.array(Token) })), ...problem },
})

export const createToken = createRoute({
  method: 'post',
  path: '/tokens',
  summary: 'Create a token',
  security,
  request: { body: jsonBody(z.object({ name: z.string().trim().min(1).max(100) })) },
  responses: { 201: json('The token.', NewToken), ...problem },
})

export const revokeToken = createRoute({
  method: 'delete',
  path: '/tokens/{id}',
  summary: 'Revoke a token',
  security,
  request: { params: z.object({ id: Name }) },
  responses: noContent,
})
