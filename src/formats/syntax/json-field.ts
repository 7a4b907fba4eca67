import type { Node } from 'jsonc-parser'
import { Located, type LocatedText, wholeFile } from '../located.ts'
import { type Finding, quote, type Report, shorten, unknownName } from '../report.ts'

type JsonContent =
  string | number | boolean | null | undefined | JsonField[] | Map<string, JsonField>

interface FieldSource {
  path: string
  offset: number
  report: Report
  /** A number as it was written, so that a version of `1.10` keeps its zero. */
  digits?: string
}

/** A JSON value that may be absent. Reading it as a type that it lacks reports a violation. */
export class JsonField extends Located<JsonContent> {
  readonly #origin: FieldSource

  private constructor(origin: FieldSource, value: JsonContent) {
    const { path, offset } = origin
    super(path ? { offset, name: quote(path) } : wholeFile(offset), value)
    this.#origin = origin
  }

  static from(node: Node, text: string, report: Report, path = ''): JsonField {
    const { type, offset, length, children = [] } = node
    const origin = { path, offset, report }
    if (type === 'array') {
      const items = children.map((item, i) => JsonField.from(item, text, report, `${path}[${i}]`))
      return new JsonField(origin, items)
    }
    if (type !== 'object') {
      const digits = type === 'number' ? text.slice(offset, offset + length) : undefined
      return new JsonField({ ...origin, digits }, node.value)
    }
    const members = new Map<string, JsonField>()
    for (const [key, value] of children.map((property) => property.children ?? [])) {
      if (!key || !value) continue
      const member = JsonField.from(value, text, report, join(path, key.value))
      if (members.has(key.value)) {
        report.warn(member, 'repeated-field', 'is given twice; the last counts', 'Remove one.')
      }
      members.set(key.value, member)
    }
    return new JsonField(origin, members)
  }

  get isObject(): boolean {
    return this.value instanceof Map
  }

  get isList(): boolean {
    return Array.isArray(this.value)
  }

  get isAbsent(): boolean {
    return this.value === undefined || this.value === null
  }

  /** Returns the first of these members that is present, or else an absent field. */
  get(...names: [string, ...string[]]): JsonField {
    const members = this.value instanceof Map ? this.value : undefined
    const found = names
      .map((name) => members?.get(name))
      .find((member) => member && !member.isAbsent)
    const { path, offset, report } = this.#origin
    return found ?? new JsonField({ path: join(path, names[0]), offset, report }, undefined)
  }

  entries(): [string, JsonField][] {
    if (this.value instanceof Map) return [...this.value]
    // PHP writes an empty object as an empty list.
    if (!Array.isArray(this.value) || this.value.length > 0) this.#expect('an object')
    return []
  }

  /** A lone value counts as a list of one. */
  items(): JsonField[] {
    if (Array.isArray(this.value)) return this.value
    this.#expect('a list')
    return this.isAbsent ? [] : [this]
  }

  texts(): Located<LocatedText[] | undefined> {
    const texts = this.items().map((item) => item.text())
    return this.with(this.isAbsent ? undefined : texts.filter(({ value }) => value))
  }

  text(): LocatedText {
    if (typeof this.value === 'string') return this.with(this.value.trim() || undefined)
    this.#expect('text')
    return this.with(this.#origin.digits)
  }

  flag(): Located<boolean | undefined> {
    if (typeof this.value === 'boolean') return this.with(this.value)
    this.#expect('true or false')
    return this.with(typeof this.value === 'string' ? /^true$/i.test(this.value) : undefined)
  }

  /** Returns a finding for each member that is not one of `known`. */
  unknownMembers(known: readonly string[]): Finding[] {
    return this.entries()
      .filter(([name]) => name !== '$schema' && !known.includes(name))
      .map(([name, member]) => unknownName(member, 'unknown-field', name, known))
  }

  /** Warns of unknown members. Use it for formats that allow them. */
  warnOfUnknownMembers(known: readonly string[]): void {
    for (const finding of this.unknownMembers(known)) this.#origin.report.warn(...finding)
  }

  #expect(shape: string): void {
    if (this.isAbsent) return
    this.#origin.report.violation(this, 'invalid', `must be ${shape}`, `Write it as ${shape}.`)
  }
}

const join = (path: string, name: string) => shorten(path ? `${path}.${name}` : name, 100)
