import { OrielError } from './error.ts'

/** SQLite's driver cuts text at a NUL and PostgreSQL refuses it. Both alter half a surrogate pair. */
const UNSTORABLE = /[\0\p{Cs}]/gu

/** Refuses text that a database would alter. JSON text is safe, as it escapes these characters. */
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

/**
 * Replaces the characters that cannot be stored. Use it for a log or a report, which must be stored
 * whatever it quotes, even if it was cut inside a surrogate pair.
 */
export const toStorable = (text: string) => text.replace(UNSTORABLE, '\uFFFD')
