import { dereference } from '@cfworker/json-schema'
import DRAFT_7 from 'ajv/dist/refs/json-schema-draft-07.json' with { type: 'json' }
import { misfit } from '../../model/json-schema.ts'
import type { JsonSchema } from '../../model/product.ts'
import { quote } from '../report.ts'

/** Draft 7's rules for a schema, widened to the drafts before and after it. */
const META_SCHEMA = {
  ...DRAFT_7,
  properties: {
    ...DRAFT_7.properties,
    $defs: DRAFT_7.properties.definitions,
    prefixItems: { $ref: '#/definitions/schemaArray' },
    exclusiveMinimum: { type: ['number', 'boolean'] },
    exclusiveMaximum: { type: ['number', 'boolean'] },
  },
}

/** Says why a schema cannot be used, as the rest of a sentence that starts with its name. */
export function faultOfSchema(schema: JsonSchema): string | undefined {
  const cause = misfit(META_SCHEMA, schema)
  if (cause) return `is not a JSON Schema. ${cause.replace(/\.$/, '')}`
  try {
    const parts = dereference(schema)
    const dangling = Object.values(parts)
      .filter((part) => typeof part === 'object')
      .find((part) => part.__absolute_ref__ && parts[part.__absolute_ref__] === undefined)
    if (dangling) return `refers to ${quote(String(dangling.$ref))}, which is not inside it`
    misfit(schema, null)
    return undefined
  } catch (error) {
    return error instanceof RangeError
      ? 'refers to itself without end'
      : `is not a JSON Schema. ${(error as Error).message.replace(/\.$/, '')}`
  }
}
