import type { PageView } from '../api/contract/pages.ts'
import type { Page, PageContext, ProductMethods } from '../host/index.ts'
import { readContext, readsContext } from '../model/context.ts'
import { OrielError } from '../model/error.ts'
import type { applyContext } from '../model/page-context.ts'
import type { OrielElement } from './base-element.ts'
import { importSideScript } from './side-scripts.ts'

/** The context and the methods that a product has given to the elements of one place. */
export class Offering {
  context: PageContext = {}
  #methods: ProductMethods | undefined
  readonly #report: (error: unknown) => void
  /** The faults of this context that the product has been told of. */
  readonly #reported = new Set<string>()
  #applyContext: typeof applyContext | undefined

  constructor(report: (error: unknown) => void) {
    this.#report = report
  }

  /** Takes what the elements have now. Context that cannot be read counts as none. */
  readFrom(elements: OrielElement[]): void {
    this.#methods = elements.find(({ methods }) => methods)?.methods
    this.#reported.clear()
    this.context = {}
    try {
      for (const { context } of elements) Object.assign(this.context, readContext(context || {}))
    } catch (error) {
      this.#report(error)
    }
  }

  /**
   * Loads the validator and the conditions, which only a declared product needs. The download runs
   * beside the call for the modules, and no frame waits for it unless its module reads the context.
   */
  async load(): Promise<void> {
    this.#applyContext ??= (await importSideScript('./context.js')).applyContext
  }

  applyTo(page: Page & PageView): Page {
    const offered = { ...page, context: this.context, methods: this.#methods }
    if (!page.product) return offered
    return (
      this.#applyContext?.(offered, (message) => this.#reportOnce(message)) ?? {
        ...offered,
        modules: page.modules.filter((module) => !readsContext(module)),
      }
    )
  }

  #reportOnce(message: string): void {
    if (this.#reported.has(message)) return
    this.#reported.add(message)
    this.#report(new OrielError('invalid-argument', message))
  }
}
