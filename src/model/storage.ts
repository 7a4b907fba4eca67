import { OrielError } from './error.ts'
import { requireStorable } from './storable.ts'

const QUOTA_BYTES = 1024 * 1024
const MAX_KEYS = 1000
const MAX_VERSION = 2 ** 31 - 1

interface StoredEntry {
  key: string
  bytes: number
  version: number
}

/** Checks a write against `ifVersion` and the quota. Returns the entry's new size and version. */
export function checkWrite(
  entries: StoredEntry[],
  { key, value, ifVersion }: { key: string; value: unknown; ifVersion?: number },
): Omit<StoredEntry, 'key'> {
  requireStorable(key)
  const current = entries.find((entry) => entry.key === key)?.version ?? 0
  if (ifVersion !== undefined && ifVersion !== current) {
    throw new OrielError('conflict', `"${key}" has changed since it was read. Read it again.`)
  }
  if (value === null || value === undefined) return { bytes: 0, version: 0 }

  const bytes = new TextEncoder().encode(key + JSON.stringify(value)).length
  const others = entries.filter((entry) => entry.key !== key)
  const total = others.reduce((sum, entry) => sum + entry.bytes, bytes)
  if (others.length >= MAX_KEYS || total > QUOTA_BYTES) {
    throw new OrielError('quota-exceeded', 'The app’s storage is limited to 1 MB and 1,000 keys.')
  }
  // A new entry gets a random version, so that one read before a deletion does not match it.
  const previous = current || Math.floor(Math.random() * MAX_VERSION)
  return { bytes, version: (previous % MAX_VERSION) + 1 }
}
