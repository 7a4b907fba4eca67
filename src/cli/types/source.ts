import { dereference, type Schema } from '@cfworker/json-schema'
import { z } from 'zod'
import { draftOf } from '../../model/json-schema.ts'
import type { JsonSchema } from '../../model/product.ts'

const isObject = (value: unknown): value is JsonSchema =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** The reader does not check every keyword, such as `deprecated`, so a malformed one counts as absent. */
const lenient = <Type extends z.ZodType>(type: Type) => type.optional().catch(undefined)
const schemas = lenient(z.array(z.unknown()))
const schemasByName = lenient(z.custom<Record<string, unknown>>(isObject))

/** The keywords that bear on a type. TypeScript cannot express the others. */
const Keywords = z.object({
  title: lenient(z.string()),
  description: lenient(z.string()),
  deprecated: lenient(z.boolean()),
  type: lenient(z.union([z.string().transform((type) => [type]), z.array(z.string())])),
  const: z.unknown().optional(),
  enum: lenient(z.array(z.unknown())),
  allOf: schemas,
  anyOf: schemas,
  oneOf: schemas,
  properties: schemasByName,
  patternProperties: schemasByName,
  additionalProperties: z.unknown().optional(),
  required: lenient(z.array(z.string())),
  prefixItems: schemas,
  items: z.unknown().optional(),
  additionalItems: z.unknown().optional(),
  minItems: lenient(z.number()),
  maxItems: lenient(z.number()),
})
export type Keywords = z.infer<typeof Keywords>

/** One schema of a declaration. Its parts are read, and its references followed, as the validator does. */
export class Source {
  readonly #parts: Record<string, Schema | boolean>
  readonly #ignoresSiblingsOfRef: boolean

  constructor(root: JsonSchema) {
    this.#parts = dereference(root)
    this.#ignoresSiblingsOfRef = ['4', '7'].includes(draftOf(root))
  }

  keywordsOf(part: unknown): Keywords {
    const keywords = Keywords.safeParse(part).data ?? {}
    const { title, description } = keywords
    const isOnlyRef = this.#ignoresSiblingsOfRef && this.targetOf(part) !== undefined
    return isOnlyRef ? { title, description } : keywords
  }

  /** What a part's `$ref` leads to. It is always inside this schema. */
  targetOf(part: unknown): Schema | boolean | undefined {
    return isObject(part) ? this.#parts[String(part.__absolute_ref__)] : undefined
  }

  /** The key under which a part is written, as in `$defs`. The root has none. */
  keyOf({ __absolute_uri__: uri = '' }: Schema): string {
    const key = decodeURIComponent(/#.*\/(.*)/.exec(uri)?.[1] ?? '')
    return key.replaceAll('~1', '/').replaceAll('~0', '~')
  }

  /** A text that is equal for two parts, of any schemas, if they and all that they refer to are. */
  fingerprintOf(part: unknown): string {
    const reached = [part]
    const numberTargets = (_: string, value: unknown) => {
      const target = this.targetOf(value)
      if (target === undefined) return value
      if (!reached.includes(target)) reached.push(target)
      return { ...(value as Schema), $ref: [reached.indexOf(target), this.#ignoresSiblingsOfRef] }
    }
    let text = ''
    for (const each of reached) text += JSON.stringify(each, numberTargets)
    return text
  }
}
