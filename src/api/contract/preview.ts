import { z } from '@hono/zod-openapi'
import { App } from '../../model/app.ts'
import { SettingValue } from '../../model/declared-settings.ts'
import { PREVIEW_VIEWERS } from '../../model/preview.ts'
import { Product } from '../../model/product.ts'
import { Registration } from './apps.ts'
import { Identity, ProbeResult } from './bridge.ts'
import { json, jsonBody, Kind, PageLocation, route, security } from './common.ts'
import { FileQuery, FileUrl, getFileBytes } from './files.ts'
import { PageView } from './pages.ts'
import { RemoteAnswer, RemoteCall } from './remotes.ts'

const HttpUrl = z.url({ protocol: /^https?$/ }).max(4096)
const SampleRepo = z
  .string()
  .max(512)
  .optional()
  .describe('The sample page’s repository, as `owner/name`.')
const PreviewScenario = PageLocation.pick({ location: true }).extend({
  on: Kind,
  viewer: z.enum(PREVIEW_VIEWERS),
  repo: SampleRepo,
})
export type PreviewScenario = z.infer<typeof PreviewScenario>

const FileChoice = z.object({
  repo: SampleRepo,
  file: FileQuery.shape.path.optional().describe('The default is the first that the viewer takes.'),
  module: z.string().max(128).optional().describe('The key of the file viewer to show it in.'),
})
export type FileChoice = z.infer<typeof FileChoice>

const Paths = z.array(z.string()).describe('The first 1,000.')
const PickedFile = z.object({
  repos: z.array(z.string()).describe('The repositories to choose from.'),
  repo: z.string(),
  module: z.string().optional().describe('The key of the file viewer, if the app has one.'),
  file: z.string().optional(),
  files: z
    .object({ taken: Paths, others: Paths })
    .optional()
    .describe('The repository’s files, by whether that viewer takes them.'),
  fault: z.string().optional().describe('Why the choice cannot be shown.'),
})
export type PickedFile = z.infer<typeof PickedFile>

export const Draft = z.object({
  app: App.optional().describe('Absent if a diagnostic is an error.'),
  diagnostics: Registration.shape.diagnostics,
})
export type Draft = z.infer<typeof Draft>

export const WatchedAppState = Draft.extend({
  source: z.string(),
  edits: z.int().describe('Rises when a file of the app’s static site changes.'),
})
export type WatchedAppState = z.infer<typeof WatchedAppState>

export const ExplainedModules = z.object({
  verdicts: z.array(
    z.object({ module: PageView.shape.modules.element, hidden: z.string().optional() }),
  ),
  product: Product.optional().describe('The declaration with its samples, if the app names one.'),
  picked: PickedFile.optional().describe('On a repository’s page, what was chosen or found.'),
})
export type ExplainedModules = z.infer<typeof ExplainedModules>

export const readDraft = route('post', '/preview/drafts', {
  summary: 'Read a descriptor or a page without registering it',
  description:
    'The body holds the bytes. With no body, the registry fetches them for a signed-in viewer.',
  request: { query: z.object({ source: HttpUrl }) },
  responses: { 200: json('What it holds.', Draft) },
})

export const explainDraftModules = route('post', '/preview/modules', {
  summary: 'Tell which of an app’s modules a sample page would show',
  request: { body: jsonBody(PreviewScenario.extend({ ...FileChoice.shape, app: App })) },
  responses: { 200: json('Every module, with the reason if it is hidden.', ExplainedModules) },
})

export const requestSample = route('get', '/preview/request', {
  summary: 'Answer a previewed app’s request from sample data',
  request: { query: z.object({ on: Kind, repo: SampleRepo, path: z.string().max(4096) }) },
  responses: { 200: json('What that path answers.', z.record(z.string(), z.unknown())) },
})

export const getSampleFileUrl = route('get', '/preview/file-url', {
  summary: 'Get a short-lived address for a file of a sample repository',
  request: { query: FileQuery.extend({ repo: SampleRepo }) },
  responses: { 200: json('The address.', FileUrl) },
})

export const SAMPLE_FILES_PATH = '/preview/files'
export const getSampleFileBytes = {
  ...getFileBytes,
  path: `${SAMPLE_FILES_PATH}/{ticket}/{path}`,
  summary: 'Read a sample file, at an address that a previewed app was given',
}

export const probeDraft = route('get', '/preview/probe', {
  summary: 'Find out why a previewed frame may be blank',
  security,
  request: { query: z.object({ url: HttpUrl }) },
  responses: { 200: json('No fault means that none was found.', ProbeResult) },
})

export const getDevelopment = route('get', '/preview/development', {
  summary: 'Get the app that `oriel dev` is watching',
  responses: {
    200: json('Null on any other server.', z.object({ development: WatchedAppState.nullable() })),
  },
})

export const getSampleIdentity = route('get', '/preview/identity', {
  summary: 'Get a sample viewer’s identity',
  request: { query: PreviewScenario.extend({ product: z.string().max(64).optional() }) },
  responses: { 200: json('Only `oriel dev` signs its token.', Identity) },
})

const TestCall = RemoteCall.extend({
  origin: z.string().max(4096).describe('Where the author has agreed to send the settings.'),
  settings: z.record(z.string(), SettingValue).describe('The test values, secrets included.'),
})
export type TestCall = z.input<typeof TestCall>

export const callWatchedRemote = route('post', '/preview/remote', {
  summary: 'Call a service of the app that `oriel dev` is watching',
  description: 'Any other server refuses.',
  request: { body: jsonBody(TestCall) },
  responses: { 200: json('What the service answered, whatever its status.', RemoteAnswer) },
})
