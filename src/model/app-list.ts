import type { App } from './app.ts'
import type { Product } from './product.ts'

/**
 * One entry of the list that `oriel bundle` prints. Each carries its product's declaration, so that
 * a page needs no other file, and lists can be joined.
 */
export interface ListedApp extends App {
  declaration?: Product
}
