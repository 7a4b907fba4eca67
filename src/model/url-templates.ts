// A descriptor's URL may still lack its base, and hold placeholders.
import { parseUrl } from './urls.ts'

/** Stands in for a base URL that the descriptor omits. A `.invalid` name never resolves. */
export const UNKNOWN_BASE_URL = 'https://unknown.invalid'

export function hasUnknownBase(url: string): boolean {
  return parseUrl(url)?.origin === UNKNOWN_BASE_URL
}

/** Matches a placeholder, such as `{repository.full_name}`, which each page fills in. */
export const PLACEHOLDER = /\{([^{}]+)\}/g

/** Makes a URL absolute. Parsing alone would percent-encode its placeholders. */
export function resolveKeepingPlaceholders(url: string, base?: string): string | undefined {
  const originals: string[] = []
  // Text that already looks like a mask is masked too, so that it is restored unchanged.
  const masked = url.replace(
    /\{[^{}]+\}|xmask\d+x/g,
    (found) => `xmask${originals.push(found) - 1}x`,
  )
  const unmask = (mask: string, index: string) => originals[Number(index)] ?? mask
  return parseUrl(masked, base)?.href.replace(/xmask(\d+)x/g, unmask)
}
