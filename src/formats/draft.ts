import { isObject, locate, type Place, type Placed, unwrap } from './placed.ts'
import type { Report } from './report.ts'

export type Path = readonly PropertyKey[]

/** Members whose loss changes only how the app looks. */
const DISPENSABLE = new Set<unknown>(['icon', 'symbol', 'tooltip', 'weight', 'description'])
/** Objects whose members stand alone, as the entries of a list do. */
const COLLECTIONS = new Set<unknown>(['translations', 'definitions', 'lifecycle'])
const LEFT_OUT = Symbol('left out')

/** What a reader found, in the shape of the native format, while it is being checked. */
export class Draft {
  readonly report: Report
  /** Files written for other hosts lose a faulty part. Oriel's own formats are refused whole. */
  readonly isForeign: boolean
  readonly value: unknown
  readonly #tree: Placed
  readonly #judged = new Set<string>()
  readonly #leftOut: Path[] = []

  constructor(tree: Placed, report: Report, isForeign: boolean) {
    this.report = report
    this.isForeign = isForeign
    this.value = unwrap(tree)
    this.#tree = tree
  }

  locate(path: Path): Place {
    return locate(this.#tree, path)
  }

  at(path: Path): unknown {
    return path.reduce((value, step) => (isObject(value) ? value[step] : undefined), this.value)
  }

  set(path: Path, value: unknown): void {
    const owner = this.at(path.slice(0, -1))
    if (isObject(owner)) owner[path.at(-1) ?? ''] = value
  }

  /** Every path that is there and fits a pattern such as `modules.*.url`. */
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

  texts(pattern: string): [Path, string][] {
    return this.paths(pattern).flatMap((path): [Path, string][] => {
      const value = this.at(path)
      return typeof value === 'string' && value.trim() ? [[path, value.trim()]] : []
    })
  }

  /** A fault that no format forgives. */
  refuse(path: Path, code: string, problem: string, hint: string): void {
    if (this.#isFirstVerdict(path)) this.report.error(this.locate(path), code, problem, hint)
  }

  /** A fault that a foreign app can do without. */
  reject(path: Path, code: string, problem: string, hint: string): void {
    const isIdentity = path[0] === 'key' || path[0] === 'name'
    if (!this.isForeign || isIdentity) this.refuse(path, code, problem, hint)
    else if (this.#isFirstVerdict(path)) {
      const part = this.#partHolding(path)
      const lost = part.length === path.length ? 'it' : this.locate(part).name
      this.report.depart(this.locate(path), code, `${problem}, so ${lost} is left out`, hint)
      this.leaveOut(part)
    }
  }

  leaveOut(path: Path): void {
    this.#leftOut.push(path)
  }

  /** The value without the parts that were left out. */
  remainder(): unknown {
    for (const path of this.#leftOut) this.set(path, LEFT_OUT)
    return this.#leftOut.length > 0 ? compact(this.value) : this.value
  }

  /** A module goes with its condition, and a rule with its verbs: half of one would allow more. */
  #partHolding(path: Path): Path {
    if (path.length === 3 && DISPENSABLE.has(path[2])) return path
    return path.slice(0, typeof path[1] === 'number' || COLLECTIONS.has(path[0]) ? 2 : 1)
  }

  #isFirstVerdict(path: Path): boolean {
    const id = JSON.stringify(path)
    return !this.#judged.has(id) && Boolean(this.#judged.add(id))
  }
}

function compact(value: unknown): unknown {
  if (Array.isArray(value)) return value.filter((item) => item !== LEFT_OUT).map(compact)
  if (!isObject(value)) return value
  const kept = Object.entries(value).filter(([, member]) => member !== LEFT_OUT)
  return Object.fromEntries(kept.map(([name, member]) => [name, compact(member)]))
}
