import type { Asset } from '../../model/app.ts'

/**
 * Reports an asset that did not load, once. A browser's `error` event gives no `cause`, so it may
 * have been an outage, and the asset is tried again.
 */
export type OnFailure = (asset: Asset, cause?: string) => void

/**
 * Puts an asset's element after `<body>`. There it follows all of the page's own CSS, and is safe
 * from a router that replaces the body, restores copies of it, or adds stylesheets to the head.
 */
export function attach(element: Element): void {
  document.documentElement.append(element)
}
