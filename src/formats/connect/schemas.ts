import { isObject, type Placed, unwrap } from '../placed.ts'

/** Bitbucket's own example marks a property `"required": true`, as draft 3 did. */
export function toDraft4(schema: Placed): Placed {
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
