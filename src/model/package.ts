import { z } from 'zod'
import { paragraphs, text, UrlField } from './fields.ts'
import { VERBS } from './permissions.ts'

export const INSIDE_PACKAGE = /^(?!([\s\S]*\/)?\.\.(\/|$))[^\\]*$/

const PackagePath = text(512).regex(
  INSIDE_PACKAGE,
  'must stay inside the package, with no ".." and no backslash',
)

export const PackageRoute = z.object({
  path: PackagePath.startsWith('/').describe(
    'The route with the most matching whole segments answers a request.',
  ),
  folder: PackagePath.startsWith('/').describe('The folder of the package that is served there.'),
  index: PackagePath.optional().describe('The page in the folder that is served at the path.'),
  public: z.boolean().default(false).describe('Whether it is served without a sign-in.'),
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
  key: text(128).describe('The name of the category.'),
  description: text(1000).optional(),
  collapsible: z
    .boolean()
    .optional()
    .describe('A notification replaces the earlier one of its stream.'),
  multiple: z
    .boolean()
    .optional()
    .describe('It has sub-categories. Each is a stream of its own, with or without this field.'),
  stateful: z
    .boolean()
    .optional()
    .describe('One whose state has not changed is dropped. A state of false is not shown.'),
  priority: text(32).optional().describe('It has no effect, as Oriel sends no mail or push.'),
  templates: z
    .record(text(64), text(4096))
    .optional()
    .describe('They have no effect, as Oriel sends no mail or push.'),
})

const Service = z.object({
  key: text(128),
  file: PackagePath.describe('A script for Node.'),
  trigger: text(512)
    .optional()
    .describe(
      paragraphs(
        'When it runs, in UTC. With none, it runs only on request.',
        'For example: "@cron 0 30 6 * * *" (five or six fields), "@every 1h30m", "@in 10m", "@at 2030-01-31T06:00:00Z" or "@event repo:push issue:created,closed". "@hourly", "@daily before 5am", "@weekly on mon-fri" and "@monthly on the 1-5" pick a fixed moment in their window. "@webhook" and "@client" are accepted, but never fire.',
      ),
    ),
  debounce: text(32)
    .optional()
    .describe(
      'A duration, such as "5m". The first event waits that long, and later ones are dropped meanwhile.',
    ),
})

/** What an app declares when the host serves its files. */
export const PackageFields = z
  .object({
    source: UrlField.describe('Its download address.'),
    namePrefix: text(128).describe('Shown before the name.'),
    editor: text(128).describe(
      paragraphs('Who publishes it.', 'This is the name that its own pages use.'),
    ),
    languages: z.array(text(35)).max(200).describe('Its pages’ languages.'),
    terms: z.object({ url: UrlField, version: text(64) }).describe('Its terms of service.'),
    routes: z
      .array(PackageRoute)
      .max(100)
      .describe(
        paragraphs(
          'Which folder is served where.',
          'With none, "/" serves "index.html": publicly if the app has tabs, panels or assets, and otherwise privately. Files whose names start with a dot are never served.',
        ),
      ),
    dataAccess: z.array(DataRule).max(200).describe('What its token allows.'),
    intents: z.array(Intent).max(100).describe('What it does for other apps.'),
    notifications: z.array(NotificationCategory).max(100).describe('Its notification categories.'),
    services: z.array(Service).max(100).describe('Scripts for the server.'),
  })
  .partial()
