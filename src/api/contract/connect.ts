import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { Waiting } from './apps.ts'
import { CallerQuery } from './bridge.ts'
import { json, jsonBody, Name, route, security } from './common.ts'

export const signFrame = route('get', '/bridge/connect/sign', {
  summary: 'Get a Connect module’s address, with a new token',
  request: { query: CallerQuery },
  responses: {
    200: json(
      'The address, a token that is bound to none, and the page’s context.',
      z.object({
        url: z.string(),
        token: z.string().optional(),
        context: z.record(z.string(), z.unknown()),
      }),
    ),
  },
})

export const FRAME_METHODS = ['get', 'put', 'post', 'delete'] as const

/** The route has the method of the call that it forwards, so that a read is limited as a read. */
export const requestForFrame = (method: (typeof FRAME_METHODS)[number]) =>
  route(method, '/bridge/connect/request', {
    summary: 'Call the 2.0 API for a Connect app’s frame, within its scopes',
    description: 'The body, if there is one, is that call’s own as a JSON string.',
    request: { query: CallerQuery.extend({ url: z.string().max(4096) }) },
    responses: {
      200: json(
        'What that API answers, failures too.',
        z.object({ status: z.int(), contentType: z.string(), body: z.string() }),
      ),
    },
  })

const HttpUrl = z.url({ protocol: /^https?$/ }).max(2048)

/** The query of `/site/addons/authorize`. */
export const InstallLink = z.object({
  descriptor_uri: HttpUrl.optional(),
  addon_key: Name.optional(),
  redirect_uri: HttpUrl.optional(),
})
export type InstallLink = z.infer<typeof InstallLink>

export const InstallOffer = z.object({
  app: App,
  publisher: z.string().optional().describe('Absent if the catalog does not have the app yet.'),
  digest: z.string().describe('Stands for this version of the app.'),
})
export type InstallOffer = z.infer<typeof InstallOffer>

export const readInstallLink = route('post', '/install-links/offer', {
  summary: 'Find the app that an install link names, and change nothing',
  security,
  request: { body: jsonBody(InstallLink) },
  responses: { 200: json('The app.', InstallOffer) },
})

export const acceptInstallLink = route('post', '/install-links/accept', {
  summary: 'Enable the app that an install link names, and register it if it is new',
  security,
  request: {
    body: jsonBody(
      InstallLink.extend({
        digest: z.string().max(64),
        target: z.discriminatedUnion('kind', [
          z.object({ kind: z.literal('repo'), owner: Name, name: Name }),
          z.object({ kind: z.enum(['profile', 'account']), owner: Name }),
          z.object({ kind: z.literal('user') }),
        ]),
      }),
    ),
  },
  responses: {
    200: json('Where the browser goes next.', z.object({ redirect: z.string().optional() })),
    202: json('The app is new and waits for review, so nothing is enabled.', Waiting),
  },
})
