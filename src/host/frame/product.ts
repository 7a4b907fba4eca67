import type { PageContext } from '../../model/page-context.ts'
import type { PageProduct } from '../../model/product.ts'
import type { Right } from '../../model/rights.ts'
import type { Caller } from './driver.ts'

/** Who calls one of a product's methods. */
export interface MethodCaller<Context = PageContext> extends Caller {
  /**
   * The page's context as this frame has it. Act on this: a frame with unsaved changes can stay on
   * one ticket while the page has moved on to the next.
   */
  context: Context
}

/**
 * A product's code for its declared methods. The arguments have been checked against their schemas.
 * To refuse, throw an error whose `code` is one of the bridge's, such as `conflict`.
 */
export type ProductMethods = Record<string, (caller: MethodCaller, ...args: never[]) => unknown>

/** What a product's page offers to its apps. */
export interface Offer {
  /** The declaration, as `GET /api/v1/modules` returns it. */
  product?: PageProduct
  /** The viewer's right on the resource, which declared methods ask for. The default is `read`. */
  right?: Right
  /** What the page is about, as JSON. Each frame gets the pieces that its app is permitted. */
  context?: PageContext
  methods?: ProductMethods
}
