import { z } from 'zod'
import { App } from '../../model/app.ts'

/** The JSON Schema of `oriel-app.json`. It forbids unknown fields, so that editors mark typos. */
export function nativeJsonSchema(): object {
  const file = z.object({ $schema: z.string().optional(), ...App.shape })
  return z.toJSONSchema(file.meta({ title: 'oriel-app.json' }), {
    target: 'draft-7',
    io: 'input',
    override({ jsonSchema }) {
      if (jsonSchema.properties) jsonSchema.additionalProperties = false
    },
  })
}
