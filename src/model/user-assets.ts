import type { Asset } from './app.ts'
import { matchesText } from './wildcards.ts'

// How a user app's assets are loaded. The server's HTML and the injector must agree on all of it.

/**
 * Marks the link of a stylesheet that the page's HTML started, until the injector takes it over. Its
 * value is `error` if the stylesheet has failed.
 */
export const EARLY_STYLE = 'data-oriel-early'

export function asksForSafeMode({ search }: { search: string }): boolean {
  return new URLSearchParams(search).get('safe') === '1'
}

export function loadingAttributes({ integrity }: Asset): Record<string, string> {
  return {
    referrerpolicy: 'no-referrer',
    ...(integrity && { integrity, crossorigin: 'anonymous' }),
  }
}

export function styleAttributes(asset: Asset): Record<string, string> {
  return { rel: 'stylesheet', href: asset.url, ...loadingAttributes(asset) }
}

/** A style for other pages is still linked, so that it keeps its place in the cascade. */
export function mediaFor(asset: Asset, path: string): string {
  return appliesTo(asset, path) ? 'all' : 'not all'
}

export function appliesTo({ pages }: Asset, path: string): boolean {
  return pages?.some((pattern) => matchesText(pattern, path)) ?? true
}
