import type { Diagnostic } from '../model/diagnostic.ts'

const MAX_DIAGNOSTICS = 200

/** Collects what is wrong with one text, and turns offsets into lines and columns. */
export class Report {
  readonly #text: string
  readonly #found: { offset: number; diagnostic: Omit<Diagnostic, 'line' | 'column'> }[] = []
  #hasErrors = false

  constructor(text: string) {
    this.#text = text
  }

  get hasErrors(): boolean {
    return this.#hasErrors
  }

  error(offset: number, code: string, message: string, hint?: string): void {
    this.#add(offset, { severity: 'error', code, message, hint })
    this.#hasErrors = true
  }

  warn(offset: number, code: string, message: string, hint?: string): void {
    this.#add(offset, { severity: 'warning', code, message, hint })
  }

  /** In source order. The text is scanned once, however many diagnostics there are. */
  diagnostics(): Diagnostic[] {
    let line = 1
    let lineStart = 0
    return this.#found
      .toSorted((a, b) => a.offset - b.offset)
      .map(({ offset, diagnostic }) => {
        let lineEnd = this.#text.indexOf('\n', lineStart)
        while (lineEnd >= 0 && lineEnd < offset) {
          line += 1
          lineStart = lineEnd + 1
          lineEnd = this.#text.indexOf('\n', lineStart)
        }
        return { ...diagnostic, line, column: offset - lineStart + 1 }
      })
  }

  #add(offset: number, diagnostic: Omit<Diagnostic, 'line' | 'column'>): void {
    // The first error is kept even past the cap: it explains the refusal.
    const isFirstError = diagnostic.severity === 'error' && !this.#hasErrors
    if (this.#found.length < MAX_DIAGNOSTICS || isFirstError) {
      this.#found.push({ offset: Math.max(0, offset), diagnostic })
    }
  }
}

/** A descriptor's own text inside a message: quoted, escaped and kept short. */
export function quote(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 79)}…` : value)
}
