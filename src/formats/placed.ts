/** Where a value came from, and what the source calls it. */
export interface Place {
  offset: number
  name: string
}

export const wholeFile = (offset = 0): Place => ({ offset, name: 'The descriptor' })

/**
 * A value that remembers its place. A reader gives a tree in the shape of the native format, made
 * of these, of arrays, objects and maps, and of bare values where no place is needed.
 */
export class Placed<Value = unknown> implements Place {
  readonly offset: number
  readonly name: string
  readonly value: Value

  constructor({ offset, name }: Place, value: Value) {
    this.offset = offset
    this.name = name
    this.value = value
  }

  /** Another value, made from this one. */
  with<Other>(value: Other): Placed<Other> {
    return new Placed(this, value)
  }
}

/** Trimmed, and undefined if it is absent or blank. */
export type Text = Placed<string | undefined>

export const isPresent = <Value>(placed: Placed<Value | undefined>): placed is Placed<Value> =>
  placed.value !== undefined

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === 'object' && value !== null

/** A tree as plain data, without its undefined members. */
export function unwrap(tree: unknown): unknown {
  if (tree instanceof Placed) return unwrap(tree.value)
  if (Array.isArray(tree)) return tree.map(unwrap)
  if (!isObject(tree)) return tree
  const members = tree instanceof Map ? [...tree] : Object.entries(tree)
  return Object.fromEntries(
    members.map(([name, member]) => [name, unwrap(member)]).filter(([, v]) => v !== undefined),
  )
}

/** The place of what is at `path`. What is missing is placed at the nearest thing that is there. */
export function locate(root: Placed, path: readonly PropertyKey[]): Place {
  let place: Place = root
  let tree: unknown = root
  let unplaced: PropertyKey[] = []
  for (const step of path) {
    while (tree instanceof Placed) tree = tree.value
    tree = tree instanceof Map ? tree.get(step) : isObject(tree) ? tree[step] : undefined
    if (tree instanceof Placed) [place, unplaced] = [tree, []]
    else unplaced.push(step)
  }
  const member = unplaced.findLast((step) => typeof step === 'string')
  const owner = place.name.replace(/^The /, 'the ')
  return member ? { offset: place.offset, name: `The ${member} of ${owner}` } : place
}
