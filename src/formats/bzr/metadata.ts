import type { Located } from '../located.ts'
import type { Report } from '../report.ts'
import type { PythonValue } from './expressions.ts'
import type { Variables } from './scope.ts'

const LEVELS = new Set<PythonValue>(['dev', 'alpha', 'beta', 'candidate', 'final'])

export const isText = (value: PythonValue): value is string => typeof value === 'string'

/** Reads a plugin's `bzr_*` or `brz_*` variables, and checks the shape of each. */
export class Metadata {
  readonly #variables: Variables
  readonly #report: Report

  constructor(variables: Variables, report: Report) {
    this.#variables = variables
    this.#report = report
  }

  /** Returns undefined if the variable is absent or None, or if `convert` rejects its value. */
  read<Result>(
    name: string,
    shape: string,
    convert: (value: PythonValue) => Result | undefined,
  ): Located<Result> | undefined {
    const variable = this.#find(name)
    if (!variable || variable.value === null) return undefined
    const { value } = variable
    const result = convert(value)
    if (result !== undefined) return variable.with(result)
    const members = value instanceof Map ? [...value.values()] : [value].flat()
    if (members.includes(undefined)) {
      const hint = 'Check its syntax. Only literals, names, indexes and comprehensions are read.'
      this.#report.warn(variable, 'not-static', 'cannot be worked out without running code', hint)
    } else
      this.#report.violation(variable, 'invalid', `must be ${shape}`, 'Until then it is ignored.')
    return undefined
  }

  texts(name: string): Located<string[]> | undefined {
    return this.read(name, 'a list of strings', (value) =>
      Array.isArray(value) && value.every(isText) ? value : undefined,
    )
  }

  /** Reads the numbers of a `version_info` tuple as a version such as `1.2.0`. */
  version(name: string, length: 3 | 5): Located<string> | undefined {
    const example = length === 3 ? '(1, 2, 0)' : "(1, 2, 0, 'final', 0)"
    const version = this.read(name, `a tuple such as ${example}`, versionOf)
    const tuple = this.#find(name)?.value
    if (!version || !Array.isArray(tuple)) return version
    const hasLevel = LEVELS.has(tuple[3]) && Number.isInteger(tuple[4])
    if (tuple.length !== length || (length === 5 && !hasLevel)) {
      const problem = `must have the ${length} parts of a version_info`
      this.#report.violation(version, 'invalid-version', problem, `For example: ${example}.`)
    }
    return version
  }

  #find(name: string): Located<PythonValue> | undefined {
    return this.#variables.get(`brz_${name}`) ?? this.#variables.get(`bzr_${name}`)
  }
}

export function versionOf(value: PythonValue): string | undefined {
  if (isText(value)) return /^\d/.test(value) ? value : undefined
  if (!Array.isArray(value) || value.length === 0) return undefined
  const numbers = [...value.slice(0, 3), 0, 0].slice(0, 3)
  return numbers.every(Number.isInteger) ? numbers.join('.') : undefined
}
