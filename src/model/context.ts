import { OrielError } from './error.ts'
import type { PageModule } from './page.ts'
import type { PageContext } from './page-context.ts'

/** Copies an element's context into plain JSON. It may be JSON text, or a framework's proxy. */
export function readContext(given: unknown): PageContext {
  try {
    const context = JSON.parse(typeof given === 'string' ? given : JSON.stringify(given))
    if (Object.getPrototypeOf(context) === Object.prototype) return context
  } catch {
    // The message below covers this too.
  }
  throw new OrielError('invalid-argument', 'The context must be a JSON object.')
}

/** Whether a declared product's module has to go through `applyContext` before it can be shown. */
export const readsContext = ({ url, when }: PageModule) => Boolean(when) || url.includes('{')
