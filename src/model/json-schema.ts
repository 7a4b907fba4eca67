import { type OutputUnit, type SchemaDraft, Validator } from '@cfworker/json-schema'
import type { JsonSchema } from './product.ts'

const MAX_MESSAGE_LENGTH = 300
const DRAFTS: Record<string, SchemaDraft> = { '04': '4', '06': '7', '07': '7', '2019': '2019-09' }

const validators = new WeakMap<JsonSchema, Validator>()

/**
 * Says why a JSON value does not fit a schema, or gives undefined if it does. The library interprets
 * the schema, so this works on a page whose policy forbids `eval`.
 */
export function misfit(schema: JsonSchema, value: unknown): string | undefined {
  const validator = validators.get(schema) ?? new Validator(schema, draftOf(schema))
  validators.set(schema, validator)
  try {
    return describe(validator.validate(withoutPrototypes(value)).errors)
  } catch (error) {
    // The library puts members' names into URIs.
    if (error instanceof URIError) return 'A member’s name holds half of a surrogate pair.'
    throw error
  }
}

function describe(errors: OutputUnit[]): string | undefined {
  // The errors lead from the whole value to the faulty part. A `false` schema explains nothing.
  const cause = errors.findLast(({ keyword }) => keyword !== 'false') ?? errors[0]
  if (!cause) return undefined
  const path = decodeURIComponent(cause.instanceLocation.slice(1))
  return `${path && `At ${path}: `}${cause.error}`.slice(0, MAX_MESSAGE_LENGTH)
}

export function draftOf({ $schema }: JsonSchema): SchemaDraft {
  return DRAFTS[/\d+/.exec(String($schema))?.[0] ?? ''] ?? '2020-12'
}

/** The library looks for members with `in`, and so would find "constructor" in every object. */
function withoutPrototypes(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutPrototypes)
  if (typeof value !== 'object' || value === null) return value
  const copy = Object.create(null)
  for (const [name, member] of Object.entries(value)) copy[name] = withoutPrototypes(member)
  return copy
}
