import { z } from '@hono/zod-openapi'
import { isLoopbackName, parseUrl } from '../../model/urls.ts'
import { AppParams } from './apps.ts'
import { json, jsonBody, Name, NextPage, noContent, Paging, route, security } from './common.ts'

function isRedirectUri(text: string): boolean {
  const url = parseUrl(text)
  if (!url || /[#\s]/.test(text) || url.username || url.password) return false
  const isLoopback = isLoopbackName(url.hostname) || url.hostname.endsWith('.localhost')
  return url.protocol === 'https:' || (url.protocol === 'http:' && isLoopback)
}

const RedirectUris = z
  .array(
    z
      .string()
      .max(2048)
      .refine(isRedirectUri, 'must be an https URL, or http on loopback, with no fragment'),
  )
  .max(20)

export const Credentials = z
  .object({
    clientId: z.string(),
    hasClientSecret: z.boolean(),
    clientSecret: z.string().optional().describe('Shown only when it is made.'),
    redirectUris: RedirectUris,
    signingSecret: z.string().describe('Signs deliveries, in the Standard Webhooks scheme.'),
    previousSecretExpiresAt: z.iso
      .datetime()
      .optional()
      .describe('Until then, the signing secret that was replaced signs too.'),
  })
  .meta({ id: 'Credentials' })
export type Credentials = z.infer<typeof Credentials>

export const LoggedDelivery = z.object({
  id: z.string(),
  event: z.string(),
  resource: z.string(),
  url: z.string(),
  state: z.enum(['pending', 'delivered', 'failed']),
  attempts: z.int(),
  createdAt: z.iso.datetime(),
  outcome: z.string().nullable().describe('What came of the latest attempt.'),
})
export type LoggedDelivery = z.infer<typeof LoggedDelivery>

export const DeliveryPage = z.object({ deliveries: z.array(LoggedDelivery), next: NextPage })
export type DeliveryPage = z.infer<typeof DeliveryPage>

const onCredentials = {
  security,
  request: { params: AppParams },
  responses: { 200: json('The app’s credentials.', Credentials) },
}

export const getCredentials = route('get', '/apps/{key}/credentials', {
  ...onCredentials,
  summary: 'Get your app’s credentials',
})

export const setRedirectUris = route('patch', '/apps/{key}/credentials', {
  ...onCredentials,
  summary: 'Set where OAuth may send users back to',
  request: { params: AppParams, body: jsonBody(z.object({ redirectUris: RedirectUris })) },
})

export const replaceClientSecret = route('post', '/apps/{key}/credentials/client-secret', {
  ...onCredentials,
  summary: 'Make a new OAuth client secret, which ends the old one',
})

export const replaceSigningSecret = route('post', '/apps/{key}/credentials/signing-secret', {
  ...onCredentials,
  summary: 'Make a new signing secret. The old one signs beside it for a day.',
})

export const revokePreviousSecret = route(
  'delete',
  '/apps/{key}/credentials/previous-signing-secret',
  {
    ...onCredentials,
    summary: 'Stop signing with the secret that was replaced',
  },
)

export const listDeliveries = route('get', '/apps/{key}/deliveries', {
  summary: 'List your app’s deliveries, newest first',
  security,
  request: { params: AppParams, query: Paging },
  responses: { 200: json('A page of deliveries.', DeliveryPage) },
})

export const redeliver = route('post', '/apps/{key}/deliveries/{id}/attempts', {
  summary: 'Send a delivery again, with the same id',
  security,
  request: { params: AppParams.extend({ id: Name }) },
  responses: noContent,
})
