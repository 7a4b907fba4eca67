import { type PythonNode, partsOf, readStringLiteral, splitAt } from '../syntax/python.ts'

/** A tuple is an array, and a module is a map. A value that cannot be evaluated is undefined. */
export type PythonValue =
  string | number | boolean | null | undefined | PythonValue[] | Map<string, PythonValue>
type Lookup = (name: string) => PythonValue

/** Caps the steps and characters spent on a file, so that `a = a + a` and loops end quickly. */
const BUDGET = 500_000

/** Evaluates literals, names, indexes, sums and one-loop comprehensions, but never a call. */
export class Evaluator {
  readonly #text: string
  #budget = BUDGET

  constructor(text: string) {
    this.#text = text
  }

  sourceOf(node: PythonNode | undefined): string {
    return node ? this.#text.slice(node.from, node.to) : ''
  }

  /** Evaluates one expression, or a tuple without brackets. */
  evaluate(nodes: PythonNode[], lookup: Lookup): PythonValue {
    const [first] = nodes
    if (nodes.some(({ name }) => name === ',')) return this.#list(nodes, lookup)
    return first && nodes.length === 1 ? this.#expression(first, lookup) : undefined
  }

  add(a: PythonValue, b: PythonValue): PythonValue {
    if (typeof a === 'number' && typeof b === 'number') return a + b
    if (typeof a === 'string' && typeof b === 'string' && this.#spend(a.length + b.length))
      return a + b
    if (Array.isArray(a) && Array.isArray(b) && this.#spend(a.length + b.length))
      return [...a, ...b]
    return undefined
  }

  #spend(cost: number): boolean {
    this.#budget -= cost
    return this.#budget > 0
  }

  #expression(node: PythonNode, lookup: Lookup): PythonValue {
    if (this.#budget <= 0) return undefined
    const parts = partsOf(node)
    this.#spend(parts.length > 0 ? parts.length : node.to - node.from)
    if (parts.some(({ type }) => type.isError)) return undefined
    const inner = parts.slice(1, -1)
    const part = (index: number) => this.evaluate(parts.slice(index, index + 1), lookup)
    switch (node.name) {
      case 'None':
        return null
      case 'Boolean':
        return this.sourceOf(node) === 'True'
      case 'Number':
        return Number(this.sourceOf(node))
      case 'String':
        return readStringLiteral(this.sourceOf(node))
      case 'ContinuedString':
        return parts.reduce<PythonValue>((whole, _, index) => this.add(whole, part(index)), '')
      case 'VariableName':
        return lookup(this.sourceOf(node))
      case 'ParenthesizedExpression':
        return part(1)
      case 'TupleExpression':
      case 'ArrayExpression':
        return this.#list(inner, lookup)
      case 'DictionaryExpression':
        return this.#dictionary(inner, lookup)
      case 'ArrayComprehensionExpression':
        return this.#comprehension(inner, lookup)
      case 'UnaryExpression': {
        const operand = part(1)
        return this.sourceOf(parts[0]) === '-' && typeof operand === 'number' ? -operand : undefined
      }
      case 'BinaryExpression':
        return this.sourceOf(parts[1]) === '+' ? this.add(part(0), part(2)) : undefined
      case 'MemberExpression':
        return this.#member(part(0), parts.slice(1), lookup)
      default:
        return undefined
    }
  }

  #list(nodes: PythonNode[], lookup: Lookup): PythonValue[] {
    return splitAt(',', nodes).map((item) => this.evaluate(item, lookup))
  }

  #dictionary(nodes: PythonNode[], lookup: Lookup): PythonValue {
    const dictionary = new Map<string, PythonValue>()
    for (const entry of splitAt(',', nodes)) {
      const [key, value] = splitAt(':', entry).map((side) => this.evaluate(side, lookup))
      if (typeof key !== 'string') return undefined
      dictionary.set(key, value)
    }
    return dictionary
  }

  /** `[element for name in source]` */
  #comprehension(nodes: PythonNode[], lookup: Lookup): PythonValue {
    const source = nodes.length === 5 ? this.evaluate(nodes.slice(4), lookup) : undefined
    if (!Array.isArray(source) || !this.#spend(source.length)) return undefined
    const variable = this.sourceOf(nodes[2])
    return source.map((item) =>
      this.evaluate(nodes.slice(0, 1), (name) => (name === variable ? item : lookup(name))),
    )
  }

  /** `owner.name`, `owner[index]` or `owner[start:end]` */
  #member(owner: PythonValue, [first, property]: PythonNode[], lookup: Lookup): PythonValue {
    if (first?.name === '.')
      return owner instanceof Map ? owner.get(this.sourceOf(property)) : undefined
    const subscript = first ? partsOf(first).slice(1, -1) : []
    if (subscript[0]?.name === 'Slice' && Array.isArray(owner) && this.#spend(owner.length)) {
      const bounds = splitAt(':', partsOf(subscript[0])).map((bound) =>
        bound.length > 0 ? this.evaluate(bound, lookup) : 0,
      )
      const areNumbers = bounds.length <= 2 && bounds.every((bound) => typeof bound === 'number')
      return areNumbers ? owner.slice(...bounds) : undefined
    }
    const index = this.evaluate(subscript, lookup)
    if (owner instanceof Map && typeof index === 'string') return owner.get(index)
    return Array.isArray(owner) && typeof index === 'number' ? owner.at(index) : undefined
  }
}
