import { Located, type SourceLocation } from '../located.ts'
import { shorten } from '../report.ts'
import { type PythonNode, partsOf, splitAt } from '../syntax/python.ts'
import { Evaluator, type PythonValue } from './expressions.ts'

export type Variables = Map<string, Located<PythonValue>>

/** Returns another module's variables. `isNeeded` means that it may hold the plugin's metadata. */
export type Importer = (
  module: string,
  at: SourceLocation,
  isNeeded: boolean,
) => Variables | undefined

/** The variables that a Python module would have after running, found without running it. */
export class ModuleScope {
  readonly variables: Variables = new Map()
  readonly #evaluator: Evaluator
  readonly #importer: Importer

  constructor(script: PythonNode, text: string, importer: Importer) {
    this.#evaluator = new Evaluator(text)
    this.#importer = importer
    this.#follow(script, true)
  }

  /** The keyword arguments of a call. */
  argumentsOf(call: PythonNode): Variables {
    const list = partsOf(call.lastChild ?? call).slice(1, -1)
    return new Map(
      splitAt(',', list).flatMap(([keyword, equals, ...value]) => {
        if (!keyword || equals?.name !== 'AssignOp') return []
        const name = this.#evaluator.sourceOf(keyword)
        const location = { offset: keyword.from, name: `The argument "${name}" of setup()` }
        return [[name, new Located(location, this.#evaluate(value))]]
      }),
    )
  }

  #evaluate(nodes: PythonNode[]): PythonValue {
    return this.#evaluator.evaluate(nodes, (name) => this.variables.get(name)?.value)
  }

  #bind(name: string, at: PythonNode, value: PythonValue): void {
    this.variables.set(name, new Located({ offset: at.from, name: shorten(name, 80) }, value))
  }

  /** `isCertain` is false in a block that may not run, whose variables then become unknown. */
  #follow(block: PythonNode, isCertain: boolean): void {
    for (const statement of partsOf(block)) {
      const parts = partsOf(statement)
      const [first, ...otherBodies] = statement.getChildren('Body')
      switch (statement.name) {
        case 'AssignStatement':
          this.#assign(parts, isCertain)
          break
        case 'UpdateStatement':
        case 'ExpressionStatement':
          this.#update(statement, isCertain)
          break
        case 'ImportStatement':
          this.#import(statement, parts)
          break
        case 'StatementGroup':
          this.#follow(statement, isCertain)
          break
        case 'TryStatement':
          if (first) this.#follow(first, isCertain)
          break
        case 'IfStatement':
        case 'ForStatement':
        case 'WhileStatement':
        case 'WithStatement': {
          const isGuard = this.#evaluator.sourceOf(parts[1]).includes('__name__')
          if (first) this.#follow(first, isCertain && isGuard)
          for (const body of otherBodies) this.#follow(body, false)
        }
      }
    }
  }

  #assign(parts: PythonNode[], isCertain: boolean): void {
    const withoutTypes = parts.filter(({ name }) => name !== 'TypeDef')
    const sides = splitAt('AssignOp', withoutTypes)
    const value = isCertain ? this.#evaluate(sides.at(-1) ?? []) : undefined
    for (const side of sides.slice(0, -1)) {
      const targets = side.filter(({ name }) => name !== ',')
      for (const [index, target] of targets.entries()) {
        const item = side.length === 1 ? value : Array.isArray(value) ? value[index] : undefined
        // Assignments to members are not tracked, so the whole variable becomes unknown.
        if (target.name === 'MemberExpression')
          this.#bind(this.#leadingName(target), target, undefined)
        else this.#bind(this.#evaluator.sourceOf(target), target, item)
      }
    }
  }

  /** Applies `+=`, `append` and `extend`. Any other change makes the variable unknown. */
  #update(statement: PythonNode, isCertain: boolean): void {
    const name = this.#leadingName(statement)
    const rest = this.#evaluator.sourceOf(statement).slice(name.length).trimStart()
    const isCall = statement.name === 'ExpressionStatement'
    if (!this.variables.has(name) || (isCall && !/^\.\w+\(/.test(rest))) return
    const operands = isCall
      ? partsOf(statement.firstChild?.lastChild ?? statement).slice(1, -1)
      : partsOf(statement).slice(2)
    const operand = this.#evaluate(operands)
    const more = rest.startsWith('.append(') ? [operand] : operand
    const isFollowed = isCertain && /^(\+=|\.append\(|\.extend\()/.test(rest)
    const before = this.variables.get(name)?.value
    this.#bind(name, statement, isFollowed ? this.#evaluator.add(before, more) : undefined)
  }

  #import(statement: PythonNode, parts: PythonNode[]): void {
    const words = (nodes: PythonNode[]) =>
      nodes.map((node) => this.#evaluator.sourceOf(node)).join('')
    const [head = [], tail = []] = splitAt('import', parts)
    const from = words(head.slice(1))
    const at = { offset: statement.from, name: 'The import' }
    const imported = tail.filter(({ name }) => !'()'.includes(name))
    const names = splitAt(',', imported).map((clause) => splitAt('as', clause).map(words))
    const isNeeded = names.some(([name = '']) => /^(\*|b(zr|rz)_)/.test(name))
    const source = /\w/.test(from) ? this.#importer(from, at, isNeeded) : undefined

    for (const [name = '', alias = name] of names) {
      if (name === '*') {
        for (const [key, { value }] of source ?? []) this.#bind(key, statement, value)
      } else if (/\w/.test(from)) this.#bind(alias, statement, source?.get(name)?.value)
      else {
        const module = [...(this.#importer(name, at, false) ?? [])]
        this.#bind(alias, statement, new Map(module.map(([key, { value }]) => [key, value])))
      }
    }
  }

  #leadingName(node: PythonNode): string {
    return /^\w*/.exec(this.#evaluator.sourceOf(node))?.[0] ?? ''
  }
}
