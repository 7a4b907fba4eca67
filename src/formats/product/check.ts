import { FORGE } from '../../model/forge.ts'
import { faultOfData } from '../../model/page-context.ts'
import type { JsonSchema, Product } from '../../model/product.ts'
import { isHttp, parseUrl } from '../../model/urls.ts'
import type { Draft, Path } from '../draft.ts'
import { quote, suggest } from '../report.ts'
import { BUILT_IN, wordOfJavaScript } from './built-in.ts'
import { faultOfSchema, typosIn } from './schemas.ts'

const RENAME = 'Give it another name.'

/** Applies the rules that a declaration's shape does not express. It also tidies the origins. */
export function checkProduct(product: Product, draft: Draft): void {
  checkOrigins(product, draft)
  checkShadowing(product, draft)
  checkMethodNames(product, draft)
  checkReferences(product, draft)
  checkSchemas(product, draft)
}

function checkOrigins({ origins }: Product, draft: Draft): void {
  for (const [index, written] of origins.entries()) {
    const url = parseUrl(written)
    if (url && isHttp(url) && url.href === `${url.origin}/` && !written.includes('*')) {
      origins[index] = url.origin
    } else {
      const hint = 'Write it with no path and no "*", such as "https://desk.example.com".'
      draft.error(['origins', index], 'invalid-url', 'is not an origin', hint)
    }
  }
}

function checkShadowing(product: Product, draft: Draft): void {
  if (product.key === FORGE.key)
    draft.error(['key'], 'built-in', 'is the key of the built-in product', RENAME)
  const nouns = {
    resources: 'kind',
    permissions: 'permission',
    context: 'context key',
    events: 'event',
    methods: 'method',
  }
  for (const section of Object.keys(nouns) as (keyof typeof nouns)[]) {
    for (const name of Object.keys(product[section])) {
      const head = section === 'methods' ? name.replace(/\..*/, '') : name
      const problem = `shadows the built-in ${nouns[section]} ${quote(head)}`
      if (BUILT_IN[section].includes(head))
        draft.error([section, name], 'built-in', problem, RENAME)
    }
  }
  for (const section of ['context', 'methods'] as const) {
    for (const name of Object.keys(product[section])) {
      const word = wordOfJavaScript(name)
      if (word)
        draft.error([section, name], 'built-in', `shadows JavaScript’s own ${quote(word)}`, RENAME)
    }
  }
}

/** Each method must be reachable as `host.NAME(…)`. */
function checkMethodNames({ methods }: Product, draft: Draft): void {
  const names = Object.keys(methods)
  for (const name of names) {
    const longer = names.find((other) => other.startsWith(`${name}.`))
    if (longer)
      draft.error(['methods', name], 'invalid', `is also the start of ${quote(longer)}`, RENAME)
  }
}

function checkReferences(product: Product, draft: Draft): void {
  function check(path: Path, name: string, section: 'resources' | 'permissions' | 'context') {
    const declared = Object.keys(product[section])
    if (declared.includes(name)) return
    const hint = suggest(name, declared) ?? `Add it to "${section}".`
    draft.error(path, 'undeclared', `names ${quote(name)}, which is not in "${section}"`, hint)
  }

  if (Object.keys(product.resources).length === 0)
    draft.error(
      ['resources'],
      'invalid',
      'is empty',
      'Add a kind: { "inbox": { "noun": "inbox" } }.',
    )
  for (const [name, { on, context }] of Object.entries(product.locations)) {
    check(['locations', name, 'on'], on, 'resources')
    for (const [index, piece] of context.entries())
      check(['locations', name, 'context', index], piece, 'context')
  }
  for (const section of ['context', 'methods', 'events'] as const) {
    for (const [name, { needs }] of Object.entries(product[section]))
      if (needs) check([section, name, 'needs'], needs, 'permissions')
  }
}

function checkSchemas(product: Product, draft: Draft): void {
  function check(path: Path, schema: JsonSchema, examplePath: Path): void {
    const fault = faultOfSchema(schema)
    if (fault) {
      draft.error(
        path,
        'invalid-schema',
        fault,
        'Write JSON Schema, with "$ref" only to its "$defs".',
      )
      return
    }
    for (const [word, hint] of typosIn(schema))
      draft.report.warn(
        draft.locate(path),
        'unknown-keyword',
        `has the unknown keyword ${quote(word)}`,
        hint,
      )
    const example = draft.at(examplePath)
    const problem = example !== undefined && faultOfData(schema, example)?.replace(/\.$/, '')
    if (problem) draft.error(examplePath, 'invalid-sample', problem, 'Change it, or its schema.')
  }

  for (const section of ['context', 'events'] as const) {
    for (const [name, { schema }] of Object.entries(product[section]))
      check([section, name, 'schema'], schema, [section, name, 'sample'])
  }
  for (const [name, { args, result }] of Object.entries(product.methods)) {
    const path = ['methods', name]
    if (result) check([...path, 'result'], result, [...path, 'sample'])
    for (const [index, schema] of args.entries())
      check([...path, 'args', index], schema, [...path, 'args', index, 'default'])
  }
}
