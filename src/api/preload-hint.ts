/**
 * Finds the page's `<link rel="preload">` for a URL, and returns the URL as it is written there,
 * since the browser reuses the answer only for that exact text. A hint is good once.
 */
export function takePreloadHint(url: string): string | undefined {
  // A program may call the registry from a worker or from Node, where there is no page.
  for (const link of globalThis.document?.querySelectorAll<HTMLLinkElement>('link[as=fetch]') ??
    []) {
    if (normalize(link.href) !== normalize(url)) continue
    link.remove()
    return link.href
  }
}

function normalize(url: string): string {
  const parsed = new URL(url, location.href)
  parsed.searchParams.sort()
  return parsed.href
}
