import { LRUCache } from 'lru-cache'
import type { Store } from './tables.ts'
import { MINUTE } from './time.ts'
import { followWrites } from './writes.ts'

const MAX_CHARACTERS = 16_000_000
/** What an entry counts for besides its text. */
const OVERHEAD = 300

/**
 * Gives what `read` gave for this key before, unless one of the ids that it was read from has been
 * written to since. The key must name all else that the result depends on.
 */
export type Remember = <Value>(
  key: string,
  read: () => Promise<Value>,
  sourcesOf: (value: NonNullable<Value>) => string[],
) => Promise<Value>

interface Entry {
  version: number
  reading: Promise<unknown>
  /** Unknown until the reading has ended. */
  sources?: string[]
}

/** Gives each request a `Remember` that knows of all that was written before its first use. */
export function createMemory(store: Store): () => Remember {
  const writes = followWrites(store)
  // Time passes without a write, and a session ends with it.
  const known = new LRUCache<string, Entry>({ maxSize: MAX_CHARACTERS, ttl: MINUTE })
  const holdsAt = (now: number, { version, sources }: Entry) =>
    version >= now || sources?.every((id) => !writes.isWrittenSince(version, id))

  function recall<Value>(
    version: number,
    key: string,
    read: () => Promise<Value>,
    sourcesOf: (value: NonNullable<Value>) => string[],
  ): Promise<Value> {
    const entry = known.get(key)
    if (entry && holdsAt(version, entry)) return entry.reading as Promise<Value>

    // Those who ask in the meantime share this reading. Nothing that was not found is kept.
    const reading = read()
    known.set(key, { version, reading }, { size: OVERHEAD + key.length })
    const forget = () => known.delete(key)
    reading.then((value) => {
      if (!value) return forget()
      const size = OVERHEAD + key.length + JSON.stringify(value).length
      return known.set(key, { version, reading, sources: sourcesOf(value) }, { size })
    }, forget)
    return reading
  }

  return () => {
    let version: number | undefined
    return async (...question) => {
      version ??= await writes.catchUp()
      return recall(version, ...question)
    }
  }
}
