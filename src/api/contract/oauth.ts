import { z } from '@hono/zod-openapi'
import { AppParams, Listing } from './apps.ts'
import { json, jsonBody, noContent, route, security } from './common.ts'

const AppSummary = Listing.pick({ key: true, name: true, icon: true, publisher: true })
const Scope = z.object({ name: z.string(), description: z.string() })

/** The query string with which an app sent the user to the consent page. */
const AuthorizationRequest = z.object({ request: z.string().max(8192) })

export const OAuthConsent = z.object({
  app: AppSummary,
  scopes: z.array(Scope),
  returnsTo: z.string().describe('The origin that the user is sent back to.'),
})
export type OAuthConsent = z.infer<typeof OAuthConsent>

export const AuthorizationStep = z.object({
  consent: OAuthConsent.optional().describe('What to ask the user, if they have to be asked.'),
  redirect: z.string().optional().describe('Otherwise, where to send them.'),
})
export type AuthorizationStep = z.infer<typeof AuthorizationStep>

export const Grant = AppSummary.extend({ scopes: z.array(Scope), grantedAt: z.iso.datetime() })
export type Grant = z.infer<typeof Grant>

export const authorize = route('post', '/me/authorizations', {
  summary: 'Answer an app’s OAuth request, as the consent page does',
  security,
  request: {
    body: jsonBody(
      AuthorizationRequest.extend({
        isAllowed: z.boolean().optional().describe('Leave it out to learn what the app asks.'),
      }),
    ),
  },
  responses: { 200: json('The next step.', AuthorizationStep) },
})

export const listGrants = route('get', '/me/authorizations', {
  summary: 'List the apps that you have authorized',
  security,
  responses: { 200: json('Your grants.', z.object({ grants: z.array(Grant) })) },
})

export const revokeGrant = route('delete', '/me/authorizations/{key}', {
  summary: 'Revoke an app’s grant, and all of its tokens for you',
  security,
  request: { params: AppParams },
  responses: noContent,
})
