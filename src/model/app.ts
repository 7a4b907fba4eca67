import { z } from 'zod'
import { BackendFields } from './backend.ts'
import { Condition, FilePattern } from './condition.ts'
import { SettingsFields } from './declared-settings.ts'
import { Key, text, UrlField } from './fields.ts'
import { MAX_FRAME_HEIGHT, MAX_VIEWER_PATTERNS } from './limits.ts'
import { PackageFields } from './package.ts'
import { ProductKey, Surface } from './product.ts'

const ResourceKind = text(64)

export const Module = z.object({
  type: z.enum(['tab', 'panel', 'link', 'file-viewer']),
  on: ResourceKind.describe('The kind of page that shows it, such as "repo" or "profile".'),
  key: Key,
  label: text(128),
  url: UrlField.describe('It may hold placeholders, such as "{repository.full_name}".'),
  icon: UrlField.optional(),
  symbol: text(64).optional().describe('The name of a stock icon, used when there is no "icon".'),
  tooltip: text(256).optional(),
  dialog: z
    .object({ size: text(32).optional() })
    .optional()
    .describe('Set on a link that opens its page in a dialog.'),
  extensions: z
    .array(text(32))
    .max(200)
    .optional()
    .describe('A file viewer takes the files that end in one of these, such as "csv" or ".csv".'),
  patterns: z
    .array(text(256))
    .max(MAX_VIEWER_PATTERNS)
    .optional()
    .describe(
      'It also takes those with such a name, as in "*.openapi.json", or path, as in "docs/**/*.svg".',
    ),
  height: z.int().min(24).max(MAX_FRAME_HEIGHT).optional().describe('Pixels reserved for a panel.'),
  weight: z.int().optional().describe('Lower comes first. The default is 100.'),
  bridge: z.boolean().optional().describe('The page must connect to the host to count as loaded.'),
  location: text(128)
    .optional()
    .describe(
      'A place other than the tab bar or the overview. Only a page that names it shows the module.',
    ),
  when: z.array(Condition).max(50).optional().describe('It is shown only where all of these hold.'),
  commands: z
    .array(z.object({ key: Key, label: text(128) }))
    .max(50)
    .optional()
    .describe('Listed in the command palette. Running one opens this module and tells its page.'),
})
export type Module = z.infer<typeof Module>

export const Asset = z.object({
  type: z.enum(['script', 'style']),
  url: UrlField,
  integrity: z
    .string()
    .max(512)
    .regex(
      /^sha(256|384|512)-[A-Za-z0-9+/]+={0,2}( sha(256|384|512)-[A-Za-z0-9+/]+={0,2})*$/,
      'must be a Subresource Integrity hash, such as "sha384-" and the digest in base64',
    )
    .optional(),
  pages: z
    .array(text(256).startsWith('/'))
    .max(50)
    .optional()
    .describe('Paths on which it applies; "*" stands for any text. The default is every page.'),
})
export type Asset = z.infer<typeof Asset>

export const Webhook = z.object({
  on: ResourceKind,
  event: text(128).describe('"activate", "deactivate", an event\'s name, or "*" for all activity.'),
  url: UrlField,
  format: z.enum(['json', 'xml']).default('json'),
})
export type Webhook = z.infer<typeof Webhook>

const Summary = text(1000)
const Description = z.string().trim().max(65_536).describe('Markdown.')
const VersionBounds = z.object({ min: text(64).optional(), max: text(64).optional() })

/** Checks an app. Its `describe` texts go into the OpenAPI document and the JSON Schema. */
export const App = z
  .object({
    key: Key,
    name: text(128),
    version: text(64).default('0.0.0'),
    product: ProductKey.optional().describe(
      'The product that it is for. Without one, it is for repositories and profiles.',
    ),
    surface: Surface.optional().describe('What it can reach in that product. Oriel writes this.'),
    summary: Summary.optional(),
    description: Description.optional(),
    translations: z
      .record(
        text(35),
        z.object({ name: text(128), summary: Summary, description: Description }).partial(),
      )
      .optional()
      .describe('By language tag. The fields above are English.'),
    categories: z.array(text(128)).max(20).optional(),
    licence: text(128).optional(),
    screenshots: z.array(UrlField).max(20).optional(),
    links: z
      .array(z.object({ label: text(128), url: UrlField }))
      .max(20)
      .optional(),
    runtime: z
      .enum(['php', 'python'])
      .optional()
      .describe('Set on an app that does not run in a browser. It is only listed.'),
    hostVersion: VersionBounds.optional().describe('The versions of Oriel that it works with.'),
    requirements: z
      .array(VersionBounds.extend({ name: text(256) }))
      .max(100)
      .optional()
      .describe('What else it needs. These are shown, not checked.'),
    recognizes: z
      .array(z.object({ description: text(256), files: FilePattern }))
      .max(50)
      .optional()
      .describe('It is suggested to the admins of a repository that has such files.'),
    provides: z
      .array(z.object({ kind: text(32), name: text(128) }))
      .max(500)
      .optional()
      .describe('What it adds outside the browser, such as a "command". These are only shown.'),
    developer: text(256).optional(),
    website: UrlField.optional(),
    icon: UrlField.optional(),
    baseUrl: UrlField.optional().describe('Relative URLs are resolved against this one.'),
    personal: z
      .literal([true, false, 'only'])
      .optional()
      .describe('Anyone may enable its modules for their own eyes; with "only", in no other way.'),
    permissions: z.array(text(64)).max(50).default([]),
    modules: z.array(Module).max(1000).default([]),
    assets: z.array(Asset).max(50).default([]),
    webhooks: z.array(Webhook).max(100).default([]),
    ...SettingsFields.shape,
    ...BackendFields.shape,
    ...PackageFields.shape,
  })
  .meta({ id: 'App' })
/**
 * An app as its descriptor declares it: its key and name, its modules, assets and webhooks, and the
 * permissions that it asks for. Every format is read into this shape. Written as JSON, it is
 * `oriel-app.json`, and docs/descriptors.md explains each field.
 *
 * @example
 * ```ts
 * const app: App = {
 *   key: 'builds',
 *   name: 'Builds',
 *   version: '1.0.0',
 *   permissions: ['repo:read'],
 *   modules: [
 *     { type: 'tab', on: 'repo', key: 'list', label: 'Builds', url: 'https://ci.example.com/' },
 *   ],
 *   assets: [],
 *   webhooks: [],
 * }
 * ```
 */
export type App = z.infer<typeof App>
