import type { z } from 'zod'
import { CONDITION_HELP } from '../../src/formats/native/condition-help.ts'
import { nativeJsonSchema } from '../../src/formats/native/schema.ts'
import { BackendFields } from '../../src/model/backend.ts'
import { PackageFields } from '../../src/model/package.ts'
import { code, codes, fromHelp, inParentheses, list } from './markdown.ts'

type Schema = z.core.JSONSchema.JSONSchema

const CATALOG_FIELDS = [
  ...['summary', 'description', 'translations', 'developer', 'website', 'licence', 'icon'],
  ...['screenshots', 'categories', 'links', 'runtime', 'requirements', 'provides'],
]

/** The other fields of an app come first, under "The app". */
const GROUPS = {
  'For the catalog': CATALOG_FIELDS,
  'For Connect apps': Object.keys(BackendFields.shape),
  'For packages': Object.keys(PackageFields.shape),
}

/** The entries of these fields get a section each. Those of other fields are only outlined. */
const SECTIONS: Record<string, string> = {
  modules: 'Modules',
  assets: 'Assets',
  webhooks: 'Webhooks',
  settings: 'Settings',
  remotes: 'Remotes',
}

const KINDS: Record<string, string> = {
  array: 'list',
  object: 'map',
  integer: 'number',
  boolean: 'boolean',
}

/** The fields of `oriel-app.json`, from the JSON Schema that editors get. */
export function fieldReference(): string[] {
  const app: Schema = { ...nativeJsonSchema() }
  const { $schema: _, ...fields } = membersOf(app)
  const grouped = Object.values(GROUPS).flat()
  const section = (title: string, owner: Schema, names: string[]) => [
    `## ${title}`,
    list(names.map((name) => field(owner, name))),
  ]
  return [
    ...section(
      'The app',
      app,
      Object.keys(fields).filter((name) => !grouped.includes(name)),
    ),
    ...Object.entries(SECTIONS).flatMap(([name, title]) => {
      const entry = entryOf(fields[name] ?? {})
      return section(title, entry, Object.keys(membersOf(entry)))
    }),
    '## Conditions',
    'A condition is `{condition, target?, params?, invert?}`, or a group `{type, conditions, invert?}` whose type is `and` or `or`. An unknown condition hides its module.',
    list(CONDITION_HELP.map(([names, help]) => `${codes(names)}: ${summaryOf(help)}`)),
    ...Object.entries(GROUPS).flatMap(([title, names]) => section(title, app, names)),
  ]
}

function field(owner: Schema, name: string): string {
  const schema = membersOf(owner)[name]
  if (!schema?.description) throw new Error(`Give the descriptor’s field "${name}" a description.`)
  const notes = inParentheses([
    owner.required?.includes(name) && 'required',
    SECTIONS[name] ? linkTo(SECTIONS[name], schema) : shapeOf(schema),
    String(schema.default ?? '') && `default: ${codes([schema.default].flat())}`,
  ])
  return `${code(name)}${notes}: ${summaryOf(schema.description)}`
}

/** The manual has a description's first paragraph. An editor shows all of it. */
const summaryOf = (description: string) => fromHelp(description.split('\n\n')[0] ?? '')

/** Text is the usual type, and gets no note. */
function shapeOf(schema: Schema): string | undefined {
  if (schema.enum) return codes(schema.enum)
  if (schema.properties) return outline(schema)
  const entry = entryOf(schema)
  const kind = KINDS[String(schema.type)]
  return entry.properties ? `${kind} of ${outline(entry)}` : kind
}

const linkTo = (title: string, { type }: Schema) =>
  `[${KINDS[String(type)]}](#${title.toLowerCase()})`

function outline(schema: Schema): string {
  const mark = (name: string) => (schema.required?.includes(name) ? name : `${name}?`)
  return code(`{${Object.keys(membersOf(schema)).map(mark).join(', ')}}`)
}

const membersOf = (schema: Schema) => (schema.properties ?? {}) as Record<string, Schema>

const entryOf = (schema: Schema) => (schema.items ?? (schema.additionalProperties || {})) as Schema
