import type { Result, Router } from 'hono/router'
import { LRUCache } from 'lru-cache'

const MAX_CHARACTERS = 50_000

/** Keeps the handlers of recent paths. Our routes are beyond Hono's fast router, and its trie is slow. */
export function withRouteCache<Handler>(router: Router<Handler>): Router<Handler> {
  const found = new LRUCache<string, Result<Handler>>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (_, key) => key.length,
  })
  return {
    name: router.name,
    add(...route) {
      found.clear()
      router.add(...route)
    },
    match(method, path) {
      const key = `${method} ${path}`
      const known = found.get(key)
      if (known) return known
      const result = router.match(method, path)
      found.set(key, result)
      return result
    },
  }
}
