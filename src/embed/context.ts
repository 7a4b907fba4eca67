import { OrielError } from '../model/error.ts'
import type { PageContext } from '../model/page-context.ts'

/** Copies an element's context into plain JSON. It may be JSON text, or a framework's proxy. */
export function readContext(given: unknown): PageContext {
  try {
    const context = JSON.parse(typeof given === 'string' ? given : JSON.stringify(given))
    if (Object.getPrototypeOf(context) === Object.prototype) return context
  } catch {
    // The message below covers this too.
  }
  throw new OrielError(
    'invalid-argument',
    'The context must be a JSON object. Set it as a property.',
  )
}
