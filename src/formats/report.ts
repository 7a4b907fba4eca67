import type { Diagnostic } from '../model/diagnostic.ts'
import type { Place } from './placed.ts'

const MAX_DIAGNOSTICS = 200

/** `problem` completes a sentence that starts with the place's name. `hint` says what to do. */
export type Complaint = [place: Place, code: string, problem: string, hint: string]

/** Collects what is wrong with one text, and turns offsets into lines and columns. */
export class Report {
  readonly #isStrict: boolean
  readonly #found: Record<Diagnostic['severity'], Complaint[]> = { error: [], warning: [] }

  constructor(isStrict = false) {
    this.#isStrict = isStrict
  }

  get hasErrors(): boolean {
    return this.#found.error.length > 0
  }

  /** The app is refused. */
  error(...complaint: Complaint): void {
    this.#add('error', complaint)
  }

  /** The file breaks a written rule of its format, but can work. */
  depart(...complaint: Complaint): void {
    this.#add(this.#isStrict ? 'error' : 'warning', complaint)
  }

  /** The file is within its rules, but its author should know. */
  warn(...complaint: Complaint): void {
    this.#add('warning', complaint)
  }

  /** In source order. The text is scanned once, however many diagnostics there are. */
  diagnostics(text: string): Diagnostic[] {
    let line = 1
    let lineStart = 0
    let lineEnd = text.indexOf('\n')
    return (['error', 'warning'] as const)
      .flatMap((severity) => this.#found[severity].map((complaint) => ({ severity, complaint })))
      .sort((a, b) => a.complaint[0].offset - b.complaint[0].offset)
      .map(({ severity, complaint: [{ name, offset }, code, problem, hint] }) => {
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
  #add(severity: Diagnostic['severity'], complaint: Complaint): void {
    if (this.#found[severity].length < MAX_DIAGNOSTICS) this.#found[severity].push(complaint)
  }
}

export function shorten(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text
  return `${text.slice(0, maxLength - 1).replace(/[\ud800-\udbff]$/, '')}…`
}

/** A descriptor's own text inside a message: quoted, escaped and kept short. */
export function quote(value: string): string {
  return JSON.stringify(shorten(value, 80))
}

export function unknown(
  place: Place,
  code: string,
  name: string,
  known: readonly string[],
): Complaint {
  const hint = suggest(name, known) ?? 'Remove it, unless another host needs it.'
  return [place, code, 'is unknown here and ignored', hint]
}

/** A hint that names the known word which `written` seems to misspell, if there is one. */
export function suggest(written: string, known: Iterable<string>): string | undefined {
  const meant = [...known].find((word) => isNear(written.toLowerCase(), word.toLowerCase()))
  return meant && `Did you mean "${meant}"?`
}

/** Whether two words differ only in one stretch of up to two letters. */
function isNear(a: string, b: string): boolean {
  const shortest = Math.min(a.length, b.length)
  let head = 0
  let tail = 0
  while (head < shortest && a[head] === b[head]) head += 1
  while (head + tail < shortest && a.at(-1 - tail) === b.at(-1 - tail)) tail += 1
  return head + tail >= Math.max(2, a.length - 2, b.length - 2)
}
