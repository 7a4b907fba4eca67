import Ajv from 'ajv-draft-04'
import type { Draft, Path } from '../draft.ts'
import { isObject } from '../located.ts'
import { quote } from '../report.ts'

const DRAFT_4 = 'http://json-schema.org/draft-04/schema'
/** Checking that an `enum` has no repeats takes quadratic time. */
const MAX_SCHEMA_CHARACTERS = 64_000
/** The host's own types, which any schema may refer to. */
export const HOST_TYPES =
  'account branch comment commit issue project pullrequest repository snippet tag team user workspace'.split(
    ' ',
  )

let ajv: Ajv | undefined

export function checkDefinitions(draft: Draft): void {
  const definitions = draft.paths('definitions.*')
  const names = new Set([...definitions.map((path) => String(path[1])), ...HOST_TYPES])
  const prefix = `${draft.texts('key')[0]?.[1]}:`
  for (const path of definitions.filter(([, name]) => !String(name).startsWith(prefix))) {
    const hint = `Start its name with ${quote(prefix)}.`
    draft.report.violation(draft.locate(path), 'unprefixed-definition', 'lacks the app’s key', hint)
  }

  let room = MAX_SCHEMA_CHARACTERS
  for (const path of [...definitions, ...draft.paths('events.*.schema')]) {
    room -= JSON.stringify(draft.at(path)).length
    if (room < 0) {
      const problem = 'takes the schemas over their limit of 64 kB in all'
      draft.error(path, 'too-large', problem, 'Share repeated parts through "$ref".')
      return
    }
    checkSchema(path, draft)
    checkReferences(path, names, draft)
  }
}

function checkSchema(path: Path, draft: Draft): void {
  ajv ??= new Ajv({ logger: false })
  if (ajv.validate(DRAFT_4, draft.at(path))) return
  const { instancePath = '', message } = ajv.errors?.[0] ?? {}
  const problem = `is not a valid schema: ${quote(instancePath || '/')} ${message}`
  draft.errorOrOmit(path, 'invalid-schema', problem, 'Write it in JSON Schema draft 4.')
}

function checkReferences(path: Path, names: Set<string>, draft: Draft): void {
  for (const reference of referencesIn(draft.at(path))) {
    const name = /^#\/definitions\/([^/]+)/.exec(reference)?.[1]?.replace(/%3A/gi, ':')
    if (name && names.has(name)) continue
    const problem = `refers to ${quote(reference)}, which is not defined`
    const hint = 'Use "#/definitions/NAME".'
    draft.report.violation(draft.locate(path), 'unknown-reference', problem, hint)
  }
}

function referencesIn(schema: unknown): string[] {
  if (!isObject(schema)) return []
  const own = typeof schema.$ref === 'string' ? [schema.$ref] : []
  return [...own, ...Object.values(schema).flatMap(referencesIn)]
}
