import { LRUCache } from 'lru-cache'
import { createBatcher } from '../batch.ts'
import type { Database } from './database.ts'
import { MINUTE } from './time.ts'

const MAX_CHARACTERS = 16_000_000
/** What an entry counts for besides its text. */
const OVERHEAD = 300

/**
 * Gives what `read` gave for this key before, unless the store has been written to since. So no
 * writer has to know what is remembered. The key must name all else that the result depends on.
 */
export type Remember = <Value>(key: string, read: () => Promise<Value>) => Promise<Value>

export function createRemember(database: Database): Remember {
  const known = new LRUCache<string, { version: string; reading: Promise<unknown> }>({
    maxSize: MAX_CHARACTERS,
    // Time passes without a write, and a session ends with it.
    ttl: MINUTE,
  })
  const inBatch = createBatcher<string>()
  return async <Value>(key: string, read: () => Promise<Value>) => {
    const version = await inBatch('version', database.version)
    const entry = known.get(key)
    if (entry?.version === version) return entry.reading as Promise<Value>

    // Those who ask in the meantime share this reading. Nothing that was not found is kept.
    const reading = read()
    known.set(key, { version, reading }, { size: OVERHEAD + key.length })
    let value: Value | undefined
    try {
      value = await reading
      return value
    } finally {
      const size = OVERHEAD + key.length + (JSON.stringify(value)?.length ?? 0)
      if (value === undefined) known.delete(key)
      else known.set(key, { version, reading }, { size })
    }
  }
}
