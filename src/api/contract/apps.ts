import { createRoute, z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { Diagnostic } from '../../model/diagnostic.ts'
import { json, Name, NextPage, noContent, Paging, problem, security } from './common.ts'

/** An app together with what the registry knows about it. */
export const Listing = App.extend({
  id: z.string(),
  publisher: z.string(),
  updatedAt: z.iso.datetime(),
}).meta({ id: 'Listing' })
export type Listing = z.infer<typeof Listing>

export const CatalogPage = z.object({ apps: z.array(Listing), next: NextPage })
export type CatalogPage = z.infer<typeof CatalogPage>

export const CatalogQuery = Paging.extend({
  q: z.string().max(200).default('').describe('Words to find in the key, name or description.'),
})
export type CatalogQuery = z.infer<typeof CatalogQuery>

export const Registration = z.object({ app: Listing, diagnostics: z.array(Diagnostic) })
export type Registration = z.infer<typeof Registration>

export const AppParams = z.object({ key: Name })

export const listApps = createRoute({
  method: 'get',
  path: '/apps',
  summary: 'Search the catalog',
  request: { query: CatalogQuery },
  responses: { 200: json('A page of apps, by name.', CatalogPage), ...problem },
})

export const registerApp = createRoute({
  method: 'post',
  path: '/apps',
  summary: 'Register or update an app',
  description: 'Send the descriptor’s bytes as the body, or name its address in `source`.',
  security,
  request: {
    query: z.object({
      source: z
        .url({ protocol: /^https?$/ })
        .max(2048)
        .optional(),
    }),
    body: { content: { '*/*': { schema: { type: 'string', format: 'binary' } } } },
  },
  responses: {
    200: json('The app was updated.', Registration),
    201: json('The app is new.', Registration),
    ...problem,
  },
})

export const getApp = createRoute({
  method: 'get',
  path: '/apps/{key}',
  summary: 'Get one app',
  request: { params: AppParams },
  responses: { 200: json('The app.', Listing), ...problem },
})

export const removeApp = createRoute({
  method: 'delete',
  path: '/apps/{key}',
  summary: 'Remove an app, wherever it is enabled',
  security,
  request: { params: AppParams },
  responses: noContent,
})
