import { z } from 'zod'
import { text, UrlField } from './fields.ts'
import { VERBS } from './permissions.ts'

export const INSIDE_PACKAGE = /^(?!([\s\S]*\/)?\.\.(\/|$))[^\\]*$/

const PackagePath = text(512).regex(
  INSIDE_PACKAGE,
  'must stay inside the package, with no ".." and no backslash',
)

export const PackageRoute = z.object({
  path: PackagePath.startsWith('/'),
  folder: PackagePath.startsWith('/'),
  index: PackagePath.optional().describe('The page in the folder that is served at the path.'),
  public: z.boolean().default(false),
})
export type PackageRoute = z.infer<typeof PackageRoute>

export const DataRule = z.object({
  key: text(128),
  type: text(256)
    .regex(
      /^\w+(\.\w+)*$|^\w+(\.\w+){2,}\.\*$/,
      'must be a dotted name such as "io.cozy.apps", with ".*" only after three parts',
    )
    .describe('A kind of document. A final ".*" also covers every kind beneath it.'),
  description: text(1000).optional(),
  verbs: z.array(z.enum(VERBS)).max(5).optional().describe('The default is every verb.'),
  selector: text(256)
    .optional()
    .describe('The field that "values" restricts. The default is the id.'),
  values: z.array(text(256)).max(100).optional(),
})
export type DataRule = z.infer<typeof DataRule>

const Intent = z.object({
  action: text(64).describe('Such as "PICK". Case does not matter.'),
  types: z.array(text(256)).min(1).max(50).describe('Kinds of document, or MIME types.'),
  href: UrlField.regex(/^\/(?![/\\])/, 'must be a path that starts with one "/"'),
})

const NotificationCategory = z.object({
  key: text(128),
  description: text(1000).optional(),
  collapsible: z.boolean().optional().describe('Only the latest one matters.'),
  multiple: z.boolean().optional().describe('It has sub-categories.'),
  stateful: z.boolean().optional().describe('One whose state has not changed is dropped.'),
  priority: text(32).optional(),
  templates: z.record(text(64), text(4096)).optional(),
})

const Service = z.object({
  key: text(128),
  file: PackagePath.describe('A script for Node.'),
  trigger: text(512)
    .optional()
    .describe('Such as "@every 1h". With none, it runs only on request.'),
  debounce: text(32).optional().describe('A duration, such as "5m".'),
})

/** What an app declares when the host serves its files. */
export const PackageFields = z
  .object({
    source: UrlField.describe('Where the package can be downloaded.'),
    namePrefix: text(128).describe('Shown before the name.'),
    editor: text(128).describe('Who publishes the package, as its own pages name them.'),
    languages: z.array(text(35)).max(200).describe('The languages of its pages.'),
    terms: z.object({ url: UrlField, version: text(64) }).describe('Its terms of service.'),
    routes: z.array(PackageRoute).max(100).describe('Which folder is served at which path.'),
    dataAccess: z.array(DataRule).max(200).describe('What its token is good for.'),
    intents: z.array(Intent).max(100).describe('What it offers to do for other apps.'),
    notifications: z.array(NotificationCategory).max(100),
    services: z.array(Service).max(100).describe('Scripts that run on the server.'),
  })
  .partial()
