import type { Plugin } from 'vite'
import { nativeJsonSchema } from '../src/formats/native/schema.ts'

/** Publishes the JSON Schema of `oriel-app.json`, which is generated from the `App` model. */
export function descriptorSchema(): Plugin {
  return {
    name: 'oriel:descriptor-schema',
    generateBundle() {
      const source = JSON.stringify(nativeJsonSchema(), null, 2)
      this.emitFile({ type: 'asset', fileName: 'sdk/oriel-app.schema.json', source })
    },
  }
}
