import { dereference, type Schema } from '@cfworker/json-schema'
import DRAFT_7 from 'ajv/dist/refs/json-schema-draft-07.json' with { type: 'json' }
import { messageOf } from '../../model/error.ts'
import { misfit } from '../../model/json-schema.ts'
import type { JsonSchema } from '../../model/product.ts'
import { quote, suggest } from '../report.ts'

/** Draft 7's rules for a schema, widened to the drafts before and after it. */
const META_SCHEMA = {
  ...DRAFT_7,
  properties: {
    ...DRAFT_7.properties,
    // The last alternative's error is the one reported, and this way round it lists the types.
    type: { anyOf: DRAFT_7.properties.type.anyOf.toReversed() },
    $defs: DRAFT_7.properties.definitions,
    prefixItems: { $ref: '#/definitions/schemaArray' },
    dependentSchemas: DRAFT_7.properties.definitions,
    dependentRequired: { additionalProperties: { $ref: '#/definitions/stringArray' } },
    unevaluatedItems: { $ref: '#' },
    unevaluatedProperties: { $ref: '#' },
    exclusiveMinimum: { type: ['number', 'boolean'] },
    exclusiveMaximum: { type: ['number', 'boolean'] },
  },
}

const KEYWORDS = [...Object.keys(META_SCHEMA.properties), '$anchor', 'minContains', 'maxContains']

type Parts = Record<string, Schema | boolean>

/** Says why a schema cannot be used, as the rest of a sentence that starts with its name. */
export function faultOfSchema(schema: JsonSchema): string | undefined {
  try {
    return faultOfForm(schema) ?? faultOfReferences(dereference(schema))
  } catch (error) {
    return notASchema(messageOf(error))
  }
}

/** Finds the words that seem to be misspelt keywords, each with a hint. A validator ignores them. */
export function typosIn(schema: JsonSchema): Map<string, string> {
  const typos = new Map<string, string>()
  for (const word of Object.values(dereference(schema)).flatMap(Object.keys)) {
    const hint = !KEYWORDS.includes(word) && suggest(word, KEYWORDS)
    if (hint) typos.set(word, hint)
  }
  return typos
}

const notASchema = (cause: string) => `is not a JSON Schema. ${cause.replace(/\.$/, '')}`

function faultOfForm(schema: unknown): string | undefined {
  const cause = misfit(META_SCHEMA, schema)
  return cause && notASchema(cause)
}

function faultOfReferences(parts: Parts): string | undefined {
  const schemas = Object.values(parts).filter((part) => typeof part === 'object')
  for (const { $ref, $dynamicRef, __absolute_ref__: address } of schemas) {
    // The validator would ignore it, and let any value through.
    if ($dynamicRef) return 'has a "$dynamicRef", which is not supported'
    if (address && parts[address] === undefined)
      return `refers to ${quote(String($ref))}, which is not inside it`
  }
  // A reference may lead under a keyword of the author's own, which the meta-schema passes over.
  for (const address of new Set(schemas.flatMap((part) => part.__absolute_ref__ ?? []))) {
    const fault = faultOfForm(parts[address])
    if (fault) return fault
  }
  return hasCircle(schemas, parts) ? 'refers to itself without end' : undefined
}

/** Whether a schema can be applied to a value again and again, without ever entering that value. */
function hasCircle(schemas: Schema[], parts: Parts): boolean {
  const [entered, left] = [new Set<Schema>(), new Set<Schema>()]
  function leadsBack(schema: Schema | boolean | undefined): boolean {
    if (typeof schema !== 'object' || left.has(schema)) return false
    if (entered.has(schema)) return true
    entered.add(schema)
    const { allOf = [], anyOf = [], oneOf = [], dependencies, dependentSchemas } = schema
    const inPlace = [
      parts[schema.__absolute_ref__ ?? ''],
      parts[schema.__absolute_recursive_ref__ ?? ''],
      ...[schema.not, schema.if, schema.then, schema.else, allOf, anyOf, oneOf].flat(),
      ...Object.values<Schema>({ ...dependencies, ...dependentSchemas }),
    ]
    if (inPlace.some(leadsBack)) return true
    left.add(schema)
    return false
  }
  return schemas.some(leadsBack)
}
