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

export function createRemember(store: Store): Remember {
  const writes = followWrites(store)
  // Time passes without a write, and a session ends with it.
  const known = new LRUCache<string, Entry>({ maxSize: MAX_CHARACTERS, ttl: MINUTE })
  const holdsAt = (now: number, { version, sources }: Entry) =>
    version === now || sources?.every((id) => !writes.isWrittenSince(version, id))

  return async (key, read, sourcesOf) => {
    const version = await writes.catchUp()
    const entry = known.get(key)
    if (entry && holdsAt(version, entry)) return entry.reading as ReturnType<typeof read>

    // Those who ask in the meantime share this reading. Nothing that was not found is kept.
    const reading = read()
    known.set(key, { version, reading }, { size: OVERHEAD + key.length })
    const value = await reading.catch(() => undefined)
    if (value) {
      const size = OVERHEAD + key.length + JSON.stringify(value).length
      known.set(key, { version, reading, sources: sourcesOf(value) }, { size })
    } else known.delete(key)
    return reading
  }
}
