import { z } from 'zod'
import { BackendFields } from './backend.ts'
import { Condition, FilePattern } from './condition.ts'
import { SettingsFields } from './declared-settings.ts'
import { Key, paragraphs, text, UrlField } from './fields.ts'
import { FORGE } from './forge.ts'
import { DEFAULT_PANEL_HEIGHT, MAX_FRAME_HEIGHT, MAX_VIEWER_PATTERNS } from './limits.ts'
import { PackageFields } from './package.ts'
import { PERMISSIONS } from './permissions.ts'
import { ProductKey, Surface } from './product.ts'

const ResourceKind = text(64)

export const Module = z.object({
  type: z.enum(['tab', 'panel', 'link', 'file-viewer']).describe('What kind of module it is.'),
  on: ResourceKind.describe('Its kind of page: "repo", "profile", or one of its product’s.'),
  key: Key.describe('Unique within the app.'),
  label: text(128).describe('Its title.'),
  url: UrlField.describe(
    paragraphs(
      'Its page. It may hold placeholders, such as "{repository.full_name}".',
      'A placeholder may stand anywhere but in the host. It is a dotted path into "repository", "file", "directory", "branch", "commit" or "app", or with the scope "account" into "user", "target_user", "principal" or "workspace". Its value is percent-encoded, and is empty if the page has none.',
      'A viewer can forge all but the accounts, "repository" and "app". So look up a file or a commit only in the repository that "repository" names.',
    ),
  ),
  icon: UrlField.optional().describe('An image’s URL.'),
  symbol: text(64).optional().describe('A stock icon’s name, used without "icon".'),
  tooltip: text(256).optional().describe('Shown on hover.'),
  dialog: z
    .object({ size: text(32).optional() })
    .optional()
    .describe('Opens a link in a dialog.'),
  extensions: z
    .array(text(32))
    .max(200)
    .optional()
    .describe(
      paragraphs(
        'The endings that a file viewer takes, such as "csv". Without these or "patterns", it takes every file.',
        'Letter case and a leading dot do not matter.',
      ),
    ),
  patterns: z
    .array(text(256))
    .max(MAX_VIEWER_PATTERNS)
    .optional()
    .describe(
      paragraphs(
        'Further names or paths, such as "*.openapi.json" or "docs/**/*.svg".',
        'A pattern with a slash starts at the repository’s root, and any other is a name in any folder. "*" is any text with no slash, and "**" is any number of folders. There are no other wildcards. The limit on their number is for the whole app.',
      ),
    ),
  height: z
    .int()
    .min(24)
    .max(MAX_FRAME_HEIGHT)
    .optional()
    .describe(`Pixels reserved for a panel, ${DEFAULT_PANEL_HEIGHT} by default.`),
  weight: z.int().optional().describe('Lower comes first. The default is 100.'),
  bridge: z.boolean().optional().describe('The page fails unless it connects to the host.'),
  location: text(128)
    .optional()
    .describe(
      paragraphs(
        'A place other than the tab bar or the overview: "settings", "configure", "general", or one that an embedding page names.',
        'A "configure" or "general" page that is on "repo" is shown only on repositories. One that is on "profile" is shown wherever the app is enabled, and always has "context.profile".',
      ),
    ),
  when: z
    .array(Condition)
    .max(50)
    .optional()
    .describe(
      paragraphs(
        'It is shown only where all these conditions hold.',
        'An unknown condition hides the module, even if it is inverted or inside an "or".',
      ),
    ),
  commands: z
    .array(z.object({ key: Key, label: text(128) }))
    .max(50)
    .optional()
    .describe(
      paragraphs(
        'Entries for the command palette.',
        'Running one opens this module and tells its page.',
      ),
    ),
})
export type Module = z.infer<typeof Module>

export const Asset = z.object({
  type: z.enum(['script', 'style']).describe('Whether the file is JavaScript or CSS.'),
  url: UrlField.describe('The file’s address.'),
  integrity: z
    .string()
    .max(512)
    .regex(
      /^sha(256|384|512)-[A-Za-z0-9+/]+={0,2}( sha(256|384|512)-[A-Za-z0-9+/]+={0,2})*$/,
      'must be a Subresource Integrity hash, such as "sha384-" and the digest in base64',
    )
    .optional()
    .describe('A Subresource Integrity hash, which pins the file’s content.'),
  pages: z
    .array(text(256).startsWith('/'))
    .max(50)
    .optional()
    .describe('Paths on which it applies; "*" stands for any text. The default is every page.'),
})
export type Asset = z.infer<typeof Asset>

export const Webhook = z.object({
  on: ResourceKind.describe('The kind of resource whose events it gets, such as "repo".'),
  event: text(128).describe('"activate", "deactivate", an event\'s name, or "*" for all activity.'),
  url: UrlField.describe('Where Oriel posts each event.'),
  format: z.enum(['json', 'xml']).default('json').describe('The format of the body.'),
})
export type Webhook = z.infer<typeof Webhook>

const PERMISSION_NAMES = Object.keys({ ...FORGE.permissions, ...PERMISSIONS })
  .map((name) => `"${name}"`)
  .join(', ')

const Summary = text(1000)
const Description = z.string().trim().max(65_536)
const VersionBounds = z.object({ min: text(64).optional(), max: text(64).optional() })

/** Checks an app. Its `describe` texts go into the OpenAPI document, the JSON Schema and the manual. */
export const App = z
  .object({
    key: Key.describe('Identifies the app. It may hold letters, digits, "_", "." and "-".'),
    name: text(128).describe('The name that people see.'),
    version: text(64).default('0.0.0').describe('Its own version.'),
    product: ProductKey.optional().describe(
      'The key of its product, unless that is the built-in forge.',
    ),
    surface: Surface.optional().describe('What it can reach in that product. Oriel writes this.'),
    summary: Summary.optional().describe('One line, in English.'),
    description: Description.optional().describe('English text, in Markdown.'),
    translations: z
      .record(
        text(35),
        z.object({ name: text(128), summary: Summary, description: Description }).partial(),
      )
      .optional()
      .describe('These texts in other languages, by language tag.'),
    categories: z.array(text(128)).max(20).optional().describe('Its topics.'),
    licence: text(128).optional().describe('Such as "MIT".'),
    screenshots: z.array(UrlField).max(20).optional().describe('Pictures’ URLs.'),
    links: z
      .array(z.object({ label: text(128), url: UrlField }))
      .max(20)
      .optional()
      .describe('Further pages.'),
    runtime: z
      .enum(['php', 'python'])
      .optional()
      .describe('Marks an app that Oriel lists but cannot run.'),
    hostVersion: VersionBounds.optional().describe(
      paragraphs('The versions of Oriel that can enable it.', 'A maximum of "1.2" admits 1.2.9.'),
    ),
    requirements: z
      .array(VersionBounds.extend({ name: text(256) }))
      .max(100)
      .optional()
      .describe('What else it needs. Oriel only shows this.'),
    recognizes: z
      .array(z.object({ description: text(256), files: FilePattern }))
      .max(50)
      .optional()
      .describe('It is suggested for repositories with such files.'),
    provides: z
      .array(z.object({ kind: text(32), name: text(128) }))
      .max(500)
      .optional()
      .describe(
        paragraphs(
          'What it adds outside the browser.',
          'An example of a kind is "command". Oriel only shows this.',
        ),
      ),
    developer: text(256).optional().describe('Who makes it.'),
    website: UrlField.optional().describe('Its home page.'),
    icon: UrlField.optional().describe('An image’s URL.'),
    baseUrl: UrlField.optional().describe(
      'The base of relative URLs, by default the descriptor’s own URL.',
    ),
    personal: z
      .literal([true, false, 'only'])
      .optional()
      .describe('Lets users enable it for themselves alone. "only" forbids every other way.'),
    permissions: z
      .array(text(64))
      .max(50)
      .default([])
      .describe(
        paragraphs(
          `Any of ${PERMISSION_NAMES}, or its product’s.`,
          '"modals" lets its frames call "print", "alert", "confirm" and "prompt". Browsers otherwise ignore those calls, and "confirm" returns false.',
        ),
      ),
    modules: z
      .array(Module)
      .max(1000)
      .default([])
      .describe('Its tabs, panels, links and file viewers.'),
    assets: z
      .array(Asset)
      .max(50)
      .default([])
      .describe('The scripts and styles that a user app adds to pages.'),
    webhooks: z
      .array(Webhook)
      .max(100)
      .default([])
      .describe('The events that its server is told of.'),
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
