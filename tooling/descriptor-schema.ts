import type { Plugin } from 'vite'
import { nativeJsonSchema, productJsonSchema } from '../src/formats/native/schema.ts'

/** Publishes the JSON Schemas of `oriel-app.json` and `oriel-product.json`, made from the model. */
export function descriptorSchema(): Plugin {
  return {
    name: 'oriel:descriptor-schema',
    generateBundle() {
      const schemas = { app: nativeJsonSchema(), product: productJsonSchema() }
      for (const [name, schema] of Object.entries(schemas)) {
        const source = JSON.stringify(schema, null, 2)
        this.emitFile({ type: 'asset', fileName: `sdk/oriel-${name}.schema.json`, source })
      }
    },
  }
}
