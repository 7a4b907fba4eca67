/** Where a value is in a descriptor's text, and what messages call it, such as `<name>`. */
export interface SourceLocation {
  offset: number
  name: string
}

export const wholeFile = (offset = 0): SourceLocation => ({ offset, name: 'The descriptor' })

/**
 * A value with its location in the descriptor's text. Each reader returns a tree in the shape of
 * `App`, made of these, of arrays, objects and maps, and of bare values that need no location. So
 * the shared checks can point at a line of the original file, whatever its format.
 */
export class Located<Value = unknown> implements SourceLocation {
  readonly offset: number
  readonly name: string
  readonly value: Value

  constructor({ offset, name }: SourceLocation, value: Value) {
    this.offset = offset
    this.name = name
    this.value = value
  }

  /** Returns another value at the same location. */
  with<Other>(value: Other): Located<Other> {
    return new Located(this, value)
  }
}

/** A trimmed string. Its value is undefined if the string is absent or blank. */
export type LocatedText = Located<string | undefined>

export const isPresent = <Value>(located: Located<Value | undefined>): located is Located<Value> =>
  located.value !== undefined

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null

/** Turns a reader's tree into plain data, without locations or undefined members. */
export function unwrap(tree: unknown): unknown {
  if (tree instanceof Located) return unwrap(tree.value)
  if (Array.isArray(tree)) return tree.map(unwrap)
  if (!isObject(tree)) return tree
  const members = tree instanceof Map ? [...tree] : Object.entries(tree)
  return Object.fromEntries(
    members.map(([name, member]) => [name, unwrap(member)]).filter(([, v]) => v !== undefined),
  )
}

/** Finds the location of the value at `path`, or else of its nearest ancestor that has one. */
export function locate(root: Located, path: readonly PropertyKey[]): SourceLocation {
  let location: SourceLocation = root
  let tree: unknown = root
  let stepsBeyond: PropertyKey[] = []
  for (const step of path) {
    while (tree instanceof Located) tree = tree.value
    tree = tree instanceof Map ? tree.get(step) : isObject(tree) ? tree[step] : undefined
    if (tree instanceof Located) [location, stepsBeyond] = [tree, []]
    else stepsBeyond.push(step)
  }
  const member = stepsBeyond.findLast((step) => typeof step === 'string')
  if (!member) return location
  const isTopLevel = location.name === wholeFile().name
  const name = isTopLevel ? JSON.stringify(member) : partName('field', member, location)
  return { offset: location.offset, name }
}

/** A location's name, for the middle of a sentence. */
export const inSentence = ({ name }: Pick<SourceLocation, 'name'>) => name.replace(/^The /, 'the ')

/** What messages call a named part. The name is quoted, as it may be a word such as "on". */
export function partName(kind: string, name: string, owner: Pick<SourceLocation, 'name'>): string {
  return `The ${kind} ${JSON.stringify(name)} of ${inSentence(owner)}`
}
