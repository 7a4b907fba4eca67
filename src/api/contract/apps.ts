import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { Diagnostic } from '../../model/diagnostic.ts'
import { binaryBody, json, Name, noContent, Paging, RepoParams, route, security } from './common.ts'
import { MarkdownNode } from './markdown.ts'

/** An app together with what the registry knows about it. */
export const Listing = App.extend({
  id: z.string(),
  publisher: z.string(),
  revision: z.string().describe('Changes whenever the descriptor does.'),
  updatedAt: z.iso.datetime(),
  hidden: z.string().optional().describe('Why no page shows it, if its product has changed.'),
}).meta({ id: 'Listing' })
export type Listing = z.infer<typeof Listing>

export const CatalogPage = z.object({
  apps: z.array(Listing),
  next: z.string().nullable().describe('The next `page`, or null on the last.'),
})
export type CatalogPage = z.infer<typeof CatalogPage>

export const CatalogQuery = Paging.extend({
  q: z.string().max(200).default('').describe('Each word must begin a word of the app’s text.'),
  category: z.string().max(128).optional(),
  product: z.string().max(64).optional().describe('Only its apps. The built-in one is `forge`.'),
  page: z.string().max(2048).optional().describe('The `next` of the page before.'),
})
export type CatalogQuery = z.infer<typeof CatalogQuery>

const Category = z.object({ name: z.string(), apps: z.int() })
export type Category = z.infer<typeof Category>

const Description = z.object({ language: z.string(), nodes: z.array(MarkdownNode) })
export type Description = z.infer<typeof Description>

const Suggestion = z.object({
  app: Listing,
  reasons: z.array(z.string()).describe('What the app recognizes in the repository.'),
})
export type Suggestion = z.infer<typeof Suggestion>

const QuotedDiagnostic = Diagnostic.extend({
  excerpt: z
    .object({ before: z.string(), after: z.string() })
    .optional()
    .describe('Its line of the descriptor, split at the column.'),
})
export type QuotedDiagnostic = z.infer<typeof QuotedDiagnostic>

export const Registration = z.object({
  app: Listing,
  diagnostics: z.array(QuotedDiagnostic),
  previous: Listing.pick({ version: true, revision: true })
    .optional()
    .describe('What the catalog had before. The same revision means that nothing has changed.'),
  heldInstallations: z.int().describe('How many run an earlier version until an admin consents.'),
  isWaiting: z
    .boolean()
    .describe('It waits for an operator’s review. `app` is then the submitted version.'),
  superseded: z.string().optional().describe('Another version, which no longer waits for review.'),
})
export type Registration = z.infer<typeof Registration>

export const Waiting = z.object({ isWaiting: z.literal(true) })
export type Waiting = z.infer<typeof Waiting>

export const AppParams = z.object({ key: Name })

export const listApps = route('get', '/apps', {
  summary: 'Search the catalog',
  request: { query: CatalogQuery },
  responses: { 200: json('A page of apps, by name. Matches in the name come first.', CatalogPage) },
})

export const registerApp = route('post', '/apps', {
  summary: 'Register or update an app',
  description: 'Send the descriptor’s bytes as the body, or name its address in `source`.',
  security,
  request: {
    query: z.object({
      source: z
        .url({ protocol: /^https?$/ })
        .max(2048)
        .optional(),
      allowLower: z
        .stringbool()
        .default(true)
        .describe('Whether its version may be lower than the one in the catalog.'),
    }),
    body: binaryBody,
  },
  responses: {
    200: json('The app was updated.', Registration),
    201: json('The app is new.', Registration),
    202: json('It waits for review, and the catalog is unchanged.', Registration),
  },
})

export const getApp = route('get', '/apps/{key}', {
  summary: 'Get one app',
  request: { params: AppParams },
  responses: { 200: json('The app.', Listing) },
})

export const removeApp = route('delete', '/apps/{key}', {
  summary: 'Remove an app, wherever it is enabled',
  security,
  request: { params: AppParams },
  responses: noContent,
})

export const getDescription = route('get', '/apps/{key}/description', {
  summary: 'Get an app’s description as parsed Markdown',
  request: {
    params: AppParams,
    query: z.object({
      languages: z.string().max(1000).default('').describe('Tags with commas between, best first.'),
    }),
  },
  responses: { 200: json('In English if no language matches.', Description) },
})

export const listCategories = route('get', '/categories', {
  summary: 'List the catalog’s largest categories',
  responses: { 200: json('At most 30, by name.', z.object({ categories: z.array(Category) })) },
})

export const listSuggestions = route('get', '/repos/{owner}/{repo}/suggested-apps', {
  summary: 'List the apps that recognize a repo’s files',
  security,
  request: { params: RepoParams },
  responses: {
    200: json('Those not yet added to it.', z.object({ suggestions: z.array(Suggestion) })),
  },
})
