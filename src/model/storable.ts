import { OrielError } from './error.ts'

/** SQLite's driver cuts text at a NUL and PostgreSQL refuses it. Both alter half a surrogate pair. */
const UNSTORABLE = /[\0\p{Cs}]/gu

/** Refuses text that would not come back as it went in. JSON escapes these, and so passes. */
export function requireStorable(value: unknown): void {
  const index = typeof value === 'string' ? value.search(UNSTORABLE) : -1
  if (index < 0) return
  const code = String(value).charCodeAt(index)
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`
  throw new OrielError(
    'invalid-argument',
    `Text cannot hold the character ${name}${code ? ', half of a surrogate pair' : ''}. Remove it.`,
  )
}

/** For a log or a report, which has to be stored whatever it quotes and wherever it was cut. */
export const toStorable = (text: string) => text.replace(UNSTORABLE, '\uFFFD')
