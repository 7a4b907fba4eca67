import type { PageContext } from '../../model/page-context.ts'
import type { PageProduct } from '../../model/product.ts'
import type { Right } from '../../model/rights.ts'
import type { ProductTypes } from '../../protocol/product.ts'
import type { Caller } from './driver.ts'

/** Who calls one of a product's methods. */
export interface MethodCaller<Context = PageContext> extends Caller {
  /**
   * The page's context as this frame has it. Act on this: a frame with unsaved changes can stay on
   * one ticket while the page has moved on to the next.
   */
  context: Context
}

/** Written as a method, so that a function which knows its product's context fits too. */
interface Untyped {
  method(caller: MethodCaller, ...args: never[]): unknown
}

/** The product gets every argument, since a default takes the place of one that is left out. */
type Filled<Args extends unknown[]> = { [Index in keyof Args]-?: Exclude<Args[Index], undefined> }

type Implementation<Method, Context> = Method extends (...args: infer Args) => infer Result
  ? (caller: MethodCaller<Partial<Context>>, ...args: Filled<Args>) => Result | PromiseLike<Result>
  : never

/**
 * A product's code for its declared methods. The arguments have been checked against their schemas.
 * To refuse, throw an error whose `code` is one of the bridge's, such as `conflict`. A method that
 * a page leaves out is `unsupported` there.
 *
 * @example
 * ```ts
 * // `oriel types` prints Desk.
 * const methods: ProductMethods<Desk> = {
 *   'notes.add': (caller, text) => saveNote(caller.context.ticket?.id, text),
 * }
 * ```
 */
export type ProductMethods<Product extends ProductTypes = ProductTypes> =
  ProductTypes extends Product
    ? Record<string, Untyped['method'] | undefined>
    : {
        [Name in keyof Product['methods']]?: Implementation<
          Product['methods'][Name],
          Product['context']
        >
      }

/** What a product's page offers to its apps. */
export interface Offer {
  /** The declaration, as `GET /api/v1/modules` returns it. */
  product?: PageProduct
  /** The viewer's right on the resource, for declared methods and `canWrite`. The default is `read`. */
  right?: Right
  /** What the page is about, as JSON. Each frame gets the pieces that its app is permitted. */
  context?: PageContext
  methods?: ProductMethods
}
