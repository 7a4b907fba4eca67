import { isObject, type Located, unwrap } from '../located.ts'

/**
 * Moves each `"required": true` into its parent's `required` list, where draft 4 of JSON Schema
 * wants it. Bitbucket's own example uses that older form, from draft 3.
 */
export function toDraft4(schema: Located): Located {
  return schema.with(liftRequired(unwrap(schema)))
}

const SCHEMA_MAPS = ['properties', 'patternProperties', 'definitions']
const SCHEMAS = ['items', 'additionalProperties', 'allOf', 'anyOf', 'oneOf', 'not']

function liftRequired(schema: unknown): unknown {
  if (Array.isArray(schema)) return schema.map(liftRequired)
  if (!isObject(schema)) return schema
  const lifted = { ...schema }
  if (typeof lifted.required === 'boolean') lifted.required = undefined
  for (const keyword of SCHEMAS) lifted[keyword] = liftRequired(schema[keyword])
  for (const keyword of SCHEMA_MAPS) {
    const members = schema[keyword]
    if (!isObject(members) || Array.isArray(members)) continue
    lifted[keyword] = new Map(Object.entries(members).map(([name, s]) => [name, liftRequired(s)]))
  }
  const marked = Object.entries(isObject(schema.properties) ? schema.properties : {})
    .filter(([, property]) => isObject(property) && property.required === true)
    .map(([name]) => name)
  const listed = Array.isArray(lifted.required) ? lifted.required : []
  if (marked.length > 0) lifted.required = [...new Set([...listed, ...marked])]
  return lifted
}
