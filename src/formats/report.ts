import type { Diagnostic } from '../model/diagnostic.ts'
import type { SourceLocation } from './located.ts'

const MAX_DIAGNOSTICS = 200

/** `problem` ends a sentence that starts with the location's name. `hint` says what to do. */
export type Finding = [location: SourceLocation, code: string, problem: string, hint: string]

/** Collects what is wrong with one text, and turns offsets into lines and columns. */
export class Report {
  readonly #isStrict: boolean
  readonly #found: Record<Diagnostic['severity'], Finding[]> = { error: [], warning: [] }

  constructor(isStrict = false) {
    this.#isStrict = isStrict
  }

  get hasErrors(): boolean {
    return this.#found.error.length > 0
  }

  /** Reports a fault that refuses the app. */
  error(...finding: Finding): void {
    this.#add('error', finding)
  }

  /** Reports a broken rule of the format that the app can survive. Strict mode refuses it. */
  violation(...finding: Finding): void {
    this.#add(this.#isStrict ? 'error' : 'warning', finding)
  }

  /** Reports something that the format allows, but that the author should know of. */
  warn(...finding: Finding): void {
    this.#add('warning', finding)
  }

  /** Returns the findings in source order, and scans the text only once for all of them. */
  diagnostics(text: string): Diagnostic[] {
    let line = 1
    let lineStart = 0
    let lineEnd = text.indexOf('\n')
    return (['error', 'warning'] as const)
      .flatMap((severity) => this.#found[severity].map((finding) => ({ severity, finding })))
      .sort((a, b) => a.finding[0].offset - b.finding[0].offset)
      .map(({ severity, finding: [{ name, offset }, code, problem, hint] }) => {
        while (lineEnd >= 0 && lineEnd < offset) {
          line += 1
          lineStart = lineEnd + 1
          lineEnd = text.indexOf('\n', lineStart)
        }
        const column = offset - lineStart + 1
        return { severity, code, message: `${name} ${problem}.`, line, column, hint }
      })
  }

  /** Each severity has its own cap, so that warnings never crowd out the cause of a refusal. */
  #add(severity: Diagnostic['severity'], finding: Finding): void {
    if (this.#found[severity].length < MAX_DIAGNOSTICS) this.#found[severity].push(finding)
  }
}

export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text
  return `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…`
}

/** Quotes, escapes and shortens a descriptor's text for use in a message. */
export function quote(value: string): string {
  return JSON.stringify(shorten(value, 80))
}

export function unknownName(
  location: SourceLocation,
  code: string,
  name: string,
  known: readonly string[],
): Finding {
  const hint = suggest(name, known) ?? 'Remove it, unless another host needs it.'
  return [location, code, 'is unknown here and ignored', hint]
}

/** A hint that names the known word which `written` seems to misspell, if there is one. */
export function suggest(written: string, known: Iterable<string>): string | undefined {
  const meant = [...known].find((word) => isSimilar(written.toLowerCase(), word.toLowerCase()))
  return meant && `Did you mean "${meant}"?`
}

/** Whether two words differ only in one stretch of up to two letters. */
function isSimilar(a: string, b: string): boolean {
  const shortest = Math.min(a.length, b.length)
  let head = 0
  let tail = 0
  while (head < shortest && a[head] === b[head]) head += 1
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail += 1
  return head + tail >= Math.max(2, a.length - 2, b.length - 2)
}
