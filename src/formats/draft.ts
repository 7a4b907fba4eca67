import {
  inSentence,
  isObject,
  type Located,
  locate,
  type SourceLocation,
  unwrap,
} from './located.ts'
import type { Report } from './report.ts'

export type Path = readonly PropertyKey[]

/** A list entry can lose one of these fields and still behave the same. */
const COSMETIC_FIELDS = new Set<unknown>(['icon', 'symbol', 'tooltip', 'weight', 'description'])
/** In these objects a faulty member can be omitted alone, like an entry of a list. */
const COLLECTIONS = new Set<unknown>(['translations', 'definitions', 'lifecycle'])
const OMITTED = Symbol('left out')

/**
 * A reader's output while it is being checked. It has the shape of `App` or `Product`, but may hold
 * any values. Checks address those values by path, and may change them, omit them or report them.
 */
export class Draft {
  readonly report: Report
  /**
   * Whether the format belongs to another product. A foreign descriptor only loses its faulty
   * parts, while a fault in one of Oriel's own formats refuses the whole app.
   */
  readonly isForeign: boolean
  readonly value: unknown
  readonly #tree: Located
  readonly #reportedPaths = new Set<string>()
  readonly #omitted: Path[] = []

  constructor(tree: Located, report: Report, isForeign: boolean) {
    this.report = report
    this.isForeign = isForeign
    this.value = unwrap(tree)
    this.#tree = tree
  }

  locate(path: Path): SourceLocation {
    return locate(this.#tree, path)
  }

  at(path: Path): unknown {
    return path.reduce((value, step) => (isObject(value) ? value[step] : undefined), this.value)
  }

  set(path: Path, value: unknown): void {
    const owner = this.at(path.slice(0, -1))
    if (isObject(owner)) owner[path.at(-1) ?? ''] = value
  }

  /** Takes a field out of the top level, as though it had never been written. */
  delete(field: string): void {
    if (isObject(this.value)) delete this.value[field]
  }

  /** Lists the existing paths that match a pattern such as `modules.*.url`. */
  paths(pattern: string, from: Path = []): Path[] {
    const stepsFrom = (path: Path, step: string): PropertyKey[] => {
      const value = this.at(path)
      if (!isObject(value)) return []
      if (step === '*') return Array.isArray(value) ? [...value.keys()] : Object.keys(value)
      return value[step] === undefined ? [] : [step]
    }
    return pattern
      .split('.')
      .reduce(
        (paths, step) => paths.flatMap((path) => stepsFrom(path, step).map((s) => [...path, s])),
        [from],
      )
  }

  /** Lists the strings that match a pattern and are not blank, each trimmed and with its path. */
  texts(pattern: string): [Path, string][] {
    return this.paths(pattern).flatMap((path): [Path, string][] => {
      const value = this.at(path)
      return typeof value === 'string' && value.trim() ? [[path, value.trim()]] : []
    })
  }

  /** Reports a fault that refuses the app in every format. */
  error(path: Path, code: string, problem: string, hint: string): void {
    if (this.#isFirstReport(path)) this.report.error(this.locate(path), code, problem, hint)
  }

  /** Reports a fault. A foreign app loses the faulty part, and any other app is refused. */
  errorOrOmit(path: Path, code: string, problem: string, hint: string): void {
    const isIdentity = path[0] === 'key' || path[0] === 'name'
    if (!this.isForeign || isIdentity) this.error(path, code, problem, hint)
    else if (this.#isFirstReport(path)) {
      const part = this.#partToOmit(path)
      const lost = part.length === path.length ? 'it' : inSentence(this.locate(part))
      this.report.violation(this.locate(path), code, `${problem}, so ${lost} is left out`, hint)
      this.omit(part)
    }
  }

  omit(path: Path): void {
    this.#omitted.push(path)
  }

  withoutOmitted(): unknown {
    for (const path of this.#omitted) this.set(path, OMITTED)
    return this.#omitted.length > 0 ? dropOmitted(this.value) : this.value
  }

  /**
   * A fault omits the whole list entry or field that holds it, because a module without its
   * condition, or a data rule without its verbs, would allow more than its author meant.
   */
  #partToOmit(path: Path): Path {
    if (path.length === 3 && COSMETIC_FIELDS.has(path[2])) return path
    return path.slice(0, typeof path[1] === 'number' || COLLECTIONS.has(path[0]) ? 2 : 1)
  }

  /** Several checks may fault the same value, and its author needs only the first message. */
  #isFirstReport(path: Path): boolean {
    const id = JSON.stringify(path)
    return !this.#reportedPaths.has(id) && Boolean(this.#reportedPaths.add(id))
  }
}

function dropOmitted(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== OMITTED).map(dropOmitted)
  if (!isObject(value)) return value
  const kept = Object.entries(value).filter(([, member]) => member !== OMITTED)
  return Object.fromEntries(kept.map(([name, member]) => [name, dropOmitted(member)]))
}
