import { LRUCache } from 'lru-cache'

/** A cache for values that are keyed by a content hash, and so never go stale. */
export function createObjectCache<Value extends NonNullable<unknown>>(
  maxSize: number,
  sizeOf: (value: Value) => number,
) {
  const cache = new LRUCache<string, Value, () => Promise<Value>>({
    maxSize,
    sizeCalculation: (value, key) => key.length + sizeOf(value),
    fetchMethod: (_key, _stale, { context: load }) => load(),
    ignoreFetchAbort: true,
  })
  return async (key: string, load: () => Promise<Value>) =>
    cache.get(key) ?? cache.forceFetch(key, { context: load })
}
