import { LRUCache } from 'lru-cache'
import type { Database } from './database.ts'
import { MINUTE } from './time.ts'

const MAX_CHARACTERS = 16_000_000

/**
 * Gives what `read` gave for this key before, unless the store has been written to since. So no
 * writer has to know what is remembered. The key must name all else that the result depends on.
 */
export type Remember = <Value>(key: string, read: () => Promise<Value>) => Promise<Value>

export function createRemember({ version }: Database): Remember {
  const known = new LRUCache<string, { version: string; value: unknown }>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: (entry, key) => key.length + JSON.stringify(entry).length,
    // Time passes without a write, and a session ends with it.
    ttl: MINUTE,
  })
  return async <Value>(key: string, read: () => Promise<Value>) => {
    const current = await version()
    const entry = known.get(key)
    if (entry?.version === current) return entry.value as Value
    const value = await read()
    if (value !== undefined) known.set(key, { version: current, value })
    return value
  }
}
