import { OrielError } from '../../model/error.ts'

const MAX_BYTES = 1024 * 1024
const MAX_DEPTH = 64

/**
 * Throws unless the payload is JSON within the size and depth limits. It walks the value and stops
 * at the limit, because a small message that refers to its own parts many times could keep
 * `JSON.stringify` busy for minutes.
 */
export function checkPayload(payload: unknown): void {
  let bytes = 0

  function visit(value: unknown, depth: number): void {
    bytes += typeof value === 'string' ? utf8Length(value) : 2
    if (bytes > MAX_BYTES)
      throw new OrielError('too-large', 'The arguments are over the limit of 1 MB.')
    if (depth > MAX_DEPTH)
      throw new OrielError(
        'invalid-argument',
        `The arguments nest deeper than ${MAX_DEPTH} levels.`,
      )

    if (Array.isArray(value)) {
      for (const item of value) visit(item, depth + 1)
    } else if (isPlainObject(value)) {
      for (const key of Object.keys(value)) {
        visit(key, depth + 1)
        visit(value[key], depth + 1)
      }
    } else if (!isJsonScalar(value)) {
      throw new OrielError('invalid-argument', 'The arguments may hold only what JSON can.')
    }
  }
  visit(payload, 0)
}

function utf8Length(text: string): number {
  const isPlain = text.length > MAX_BYTES || !/[^\0-\x7f]/.test(text)
  return 1 + (isPlain ? text.length : new TextEncoder().encode(text).length)
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
  )
}

function isJsonScalar(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value)
  return value === null || ['undefined', 'string', 'boolean'].includes(typeof value)
}
