import { compile } from 'json-schema-to-typescript'

/**
 * The part of JSON Schema that json-schema-to-typescript is given. A declaration's own schemas never
 * reach it: it would fetch a `$ref`, print a `tsType` as code, and guess a type from a `default`.
 */
export interface Shape {
  description?: string
  deprecated?: boolean
  /** TypeScript that needs no parentheses before `[]` or `&`. It is printed as it is. */
  tsType?: string
  anyOf?: Shape[]
  allOf?: Shape[]
  items?: Shape
  properties?: Record<string, Shape>
  required?: string[]
  additionalProperties?: Shape | false
}

export const code = (tsType: string): Shape => ({ tsType })
export const literal = (value: unknown) => code(JSON.stringify(value))

const isUnknown = ({ tsType }: Shape) => tsType === 'unknown'

export function union(members: Shape[]): Shape {
  if (members.some(isUnknown)) return code('unknown')
  return members.length > 1 ? { anyOf: members } : (members[0] ?? code('never'))
}

export function intersection(members: Shape[]): Shape {
  const known = members.filter((member) => !isUnknown(member))
  return known.length > 1 ? { allOf: known } : (known[0] ?? code('unknown'))
}

/** An object that has all of these members, and no others. */
export function record(properties: Record<string, Shape>): Shape {
  return { properties, required: Object.keys(properties), additionalProperties: false }
}

/** Gives a shape a doc comment. No text can end the comment, or steer a terminal. */
export function described(shape: Shape, ...paragraphs: (string | undefined)[]): Shape {
  const description = paragraphs
    .filter(Boolean)
    .join('\n\n')
    .replace(/\r\n?|[\u2028\u2029]/g, '\n')
    .replace(/[^\P{Control}\n]|\p{Bidi_Control}/gu, ' ')
    .replaceAll('*/', '*\\/')
    .trim()
  return description ? { ...shape, description } : shape
}

/** Writes a shape that holds no object, and so is short enough for a function's signature. */
export function inline({ tsType, items, anyOf }: Shape): string | undefined {
  if (items) {
    const item = inline(items)
    return item && `${item}[]`
  }
  const members = anyOf?.map(inline)
  return members?.every(Boolean) ? `(${members.join(' | ')})` : tsType
}

/** The library takes three lines for any comment. On one line, an `@` could start a directive. */
const SHORT_COMMENT = /^( *)\/\*\*\n *\* ([^@\n]{1,90})\n *\*\/$/gm

/** Prints the declaration of one exported type. */
export async function printShape(name: string, shape: Shape): Promise<string> {
  // The library changes a schema in place, so no part may occur twice.
  const text = await compile(JSON.parse(JSON.stringify(shape)), name, {
    bannerComment: '',
    $refOptions: { resolve: { external: false, file: false, http: false } },
    style: {
      printWidth: 100,
      semi: false,
      singleQuote: true,
      bracketSpacing: true,
      trailingComma: 'all',
    },
  })
  return text.replace(SHORT_COMMENT, '$1/** $2 */')
}
