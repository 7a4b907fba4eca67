import { z } from 'zod'
import { App } from '../../model/app.ts'
import { FORGE } from '../../model/forge.ts'
import { PERMISSIONS } from '../../model/permissions.ts'
import { Product } from '../../model/product.ts'
import { CONDITION_HELP } from './condition-help.ts'

/** Editors offer the known names. Any other passes, as it is only a warning. */
const CONDITIONS = [
  ...CONDITION_HELP.map(([names, description]) => ({ enum: names, description })),
  {},
]

/** The JSON Schema of `oriel-app.json`. It forbids unknown fields, so that editors mark typos. */
export function nativeJsonSchema(): object {
  const { surface: _, ...fields } = App.shape
  const permissions = { items: { enum: Object.keys({ ...FORGE.permissions, ...PERMISSIONS }) } }
  const onForge = { items: { properties: { on: { enum: Object.keys(FORGE.resources) } } } }
  return {
    ...jsonSchemaOf('oriel-app.json', fields),
    // What an app for another product may name is in that product's declaration.
    if: { required: ['product'] },
    else: { properties: { permissions, modules: onForge, webhooks: onForge } },
  }
}

export const productJsonSchema = () => jsonSchemaOf('oriel-product.json', Product.shape)

function jsonSchemaOf(title: string, fields: z.ZodRawShape): object {
  const file = z.object({ $schema: z.string().optional(), ...fields })
  return z.toJSONSchema(file.meta({ title }), {
    target: 'draft-7',
    io: 'input',
    override({ jsonSchema }) {
      if (jsonSchema.properties) jsonSchema.additionalProperties = false
      const condition = jsonSchema.properties?.condition
      if (typeof condition === 'object') condition.anyOf = CONDITIONS
    },
  })
}
