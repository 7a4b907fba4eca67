import { z } from 'zod'
import { text } from './fields.ts'
import { MAX_RESOURCE_NAME_LENGTH } from './limits.ts'

const named = (pattern: RegExp, rule: string) => z.string().max(64).regex(pattern, rule)

export const ProductKey = named(
  /^[a-z][a-z\d_-]*$/,
  'must start with a small letter, and hold only small letters, digits, "_" and "-"',
)
const Kind = named(
  /^[a-z][\w-]*$/,
  'must start with a small letter, and hold only letters, digits, "_" and "-"',
)
const Name = named(
  /^[A-Za-z][\w.:/-]*$/,
  'must start with a letter, and hold only letters, digits and "_.:/-"',
)
const PieceName = named(
  /^[a-z]\w*$/,
  'must start with a small letter, and hold only letters, digits and "_"',
)
const MethodName = named(
  /^[a-z]\w*(\.[a-z]\w*){0,3}$/,
  'must be up to four words with dots between, such as "notes.add", each starting with a small letter',
)

export const JsonSchema = z.record(z.string(), z.unknown())
export type JsonSchema = z.infer<typeof JsonSchema>

const Guarded = z.object({
  description: text(256).optional().describe('For admins and authors, such as "Add a note".'),
  needs: Name.optional().describe('The permission that an app needs. Without one, any app has it.'),
})
const MethodRight = z.enum(['read', 'write', 'admin'])
const sample = z.unknown().optional().describe('What a preview uses.')
const Payload = Guarded.extend({ schema: JsonSchema.default({}), sample })

/** Checks a declaration. Its `describe` texts go into the JSON Schema of `oriel-product.json`. */
export const Product = z.object({
  key: ProductKey.describe('What apps give as their "product". Stored data depends on it.'),
  name: text(128),
  origins: z.array(text(255)).max(100).default([]).describe('The sites whose pages show apps.'),
  resources: z
    .record(
      Kind,
      z.object({
        noun: text(64).describe('What people call one.'),
        sample: z.string().min(1).max(MAX_RESOURCE_NAME_LENGTH).optional(),
      }),
    )
    .describe('The kinds of thing on which an admin enables apps.'),
  permissions: z
    .record(Name, text(256))
    .default({})
    .describe('What an app may ask for, in the words that an admin reads.'),
  context: z.record(PieceName, Payload).default({}).describe('What a page tells its apps.'),
  locations: z
    .record(
      Name,
      z.object({
        on: Kind,
        type: z.enum(['tab', 'panel', 'link']),
        context: z.array(PieceName).default([]).describe('The pieces of context that it has.'),
      }),
    )
    .default({})
    .describe('The places on its pages that show apps.'),
  methods: z
    .record(
      MethodName,
      Guarded.extend({
        right: MethodRight.default('read').describe('The least right that the viewer needs.'),
        args: z
          .array(JsonSchema)
          .max(16)
          .default([])
          .describe('A schema for each argument. One with a "default" may be left out.'),
        result: JsonSchema.optional(),
        sample,
      }),
    )
    .default({})
    .describe('What an app can have the page do.'),
  events: z.record(Name, Payload).default({}).describe('What its pages and its server announce.'),
})
/**
 * What a product offers to apps: its kinds of resource, locations, context, methods and events, and
 * the permissions that guard them. Written as JSON, it is `oriel-product.json`.
 */
export type Product = z.infer<typeof Product>

/**
 * The part of a product that one version of an app can reach, as the product stood when that
 * version was published. An admin agrees to this, so a later declaration cannot add to it.
 */
export const Surface = z.object({
  productName: z.string(),
  nouns: z.record(z.string(), z.string()).describe('By kind of resource.'),
  permissions: z.record(z.string(), z.string()),
  context: z.record(z.string(), Guarded),
  locations: z.record(z.string(), z.array(z.string())).describe('The pieces of context at each.'),
  methods: z.record(z.string(), Guarded.extend({ right: MethodRight })),
  events: z.record(z.string(), Guarded),
})
export type Surface = z.infer<typeof Surface>

/** What one module may use on a page: what its admin agreed to, and its product still offers. */
export const Allowance = z.object({
  context: z.array(z.string()).describe('The pieces of the page’s context that its frame gets.'),
  methods: z.record(z.string(), MethodRight).describe('The right that the viewer needs for each.'),
  events: z.array(z.string()),
})
export type Allowance = z.infer<typeof Allowance>

/** What a page needs of its product in order to check its elements, calls, context and events. */
export const PageProduct = Product.pick({
  key: true,
  locations: true,
  context: true,
  methods: true,
  events: true,
})
export type PageProduct = z.infer<typeof PageProduct>
