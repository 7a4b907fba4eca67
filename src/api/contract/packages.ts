import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { Registration, Waiting } from './apps.ts'
import { binaryBody, json, jsonBody, Name, noContent, route, security } from './common.ts'
import { ConsentItems } from './installations.ts'

const UserPackageState = z.enum(['installing', 'installed', 'ready', 'upgrading', 'errored'])
export type UserPackageState = z.infer<typeof UserPackageState>

const Progress = z.object({
  step: z.enum(['fetching', 'verifying', 'unpacking']),
  bytes: z.int().optional(),
  total: z.int().optional(),
})
export type Progress = z.infer<typeof Progress>

/** A package that a user installed. */
const UserPackageInfo = z
  .object({
    id: z.string(),
    slug: z.string(),
    owner: z.string(),
    source: z.string(),
    origin: z.string(),
    state: UserPackageState,
    progress: Progress.optional(),
    failure: z.string().optional().describe('Why the last install or update failed.'),
    app: App.optional().describe('The version that runs.'),
    icon: z.string().optional().describe('A path on this host.'),
    frontPage: z.string().optional().describe('The path at which it opens, if it is a page.'),
    held: z
      .object({ revision: z.string(), app: App, demands: ConsentItems })
      .optional()
      .describe('A version that waits for its owner’s consent.'),
    isWaiting: z
      .boolean()
      .describe('You have accepted `held`, and it waits for an operator’s review.'),
    mayRunServices: z.boolean(),
  })
  .meta({ id: 'HostedApp' })
export type UserPackageInfo = z.infer<typeof UserPackageInfo>

const ServiceRun = z.object({
  id: z.string(),
  service: z.string(),
  state: z.enum(['waiting', 'running', 'done', 'failed']),
  createdAt: z.iso.datetime(),
  outcome: z.string().nullable(),
  log: z.string(),
})
export type ServiceRun = z.infer<typeof ServiceRun>

const HostedApps = z.object({ packages: z.array(UserPackageInfo) })
const bySlug = { params: z.object({ slug: Name }) }
const byId = { params: z.object({ id: Name }) }
const SourceUrl = z.string().max(MAX_URL_LENGTH)

export const listPackages = route('get', '/me/packages', {
  summary: 'List the packages that you installed',
  security,
  responses: { 200: json('By slug.', HostedApps) },
})

export const installPackage = route('post', '/me/packages/{slug}', {
  summary: 'Begin to install a package',
  description:
    'One that asks for anything waits for your consent. `source` is `registry://SLUG[/CHANNEL][/VERSION]`, the http(s) URL of a tar or tar.gz file with an optional `#SHA256`, or a `git://` or `git+http(s)://` URL with an optional `#BRANCH`. Only an operator may use `git+ssh://` and `file://`. The slug replaces the descriptor’s key. A package with tabs, panels, assets or webhooks also enters the catalog, unless it came from a registry. A publishing policy other than `open` limits every source but `registry://`.',
  security,
  request: { ...bySlug, body: jsonBody(z.object({ source: SourceUrl.optional() })) },
  responses: { 202: json('It has begun.', UserPackageInfo) },
})

export const updatePackage = route('put', installPackage.path, {
  security,
  request: installPackage.request,
  responses: installPackage.responses,
  summary: 'Begin to update a package',
  description:
    'A version that asks for more waits for your consent. New terms and new `@event` triggers count as more. If the update fails, the old version still runs.',
})

export const acceptPackage = route('post', '/me/packages/{slug}/consent', {
  summary: 'Run the version that waits for your consent',
  security,
  request: { ...bySlug, body: jsonBody(z.object({ revision: Name })) },
  responses: { ...noContent, 202: json('It waits for an operator’s review.', Waiting) },
})

export const removePackage = route('delete', '/me/packages/{slug}', {
  summary: 'Remove a package',
  security,
  request: bySlug,
  responses: noContent,
})

export const createEntryCode = route('post', '/me/entry-codes', {
  summary: 'Get a single-use code for a package’s private routes',
  security,
  request: { body: jsonBody(z.object({ origin: SourceUrl })) },
  responses: { 201: json('Good for a minute.', z.object({ code: z.string() })) },
})

export const uploadPackage = route('post', '/packages', {
  summary: 'Register or update an app from an archive of its files',
  description:
    'Send a tar, tar.gz or zip file of up to 50 MB. Its version may not be lower than the catalog’s.',
  security,
  request: { body: binaryBody },
  responses: {
    200: json('The app was updated, or has these files already.', Registration),
    201: json('The app is new.', Registration),
    202: json('It waits for review, and the catalog is unchanged.', Registration),
  },
})

export const listPackagesWithServices = route('get', '/packages', {
  summary: 'List every user’s packages that declare services',
  description: 'For the operator.',
  security,
  responses: { 200: json('By owner and slug.', HostedApps) },
})

export const allowServices = route('put', '/packages/{id}/services', {
  summary: 'Let a package’s services run, for as long as it comes from this source',
  description: 'For the operator.',
  security,
  request: { ...byId, body: jsonBody(z.object({ source: SourceUrl })) },
  responses: noContent,
})

export const forbidServices = route('delete', '/packages/{id}/services', {
  summary: 'Stop a package’s services',
  description: 'For the operator.',
  security,
  request: byId,
  responses: noContent,
})

export const listServiceRuns = route('get', '/packages/{id}/runs', {
  summary: 'List the latest runs of a package’s services',
  description: 'For its owner and the operator.',
  security,
  request: byId,
  responses: { 200: json('Newest first.', z.object({ runs: z.array(ServiceRun) })) },
})

export const runService = route('post', '/packages/{id}/runs', {
  summary: 'Run a service now',
  description: 'For its owner and the operator.',
  security,
  request: { ...byId, body: jsonBody(z.object({ service: Name })) },
  responses: noContent,
})
