import type { Entry } from './frame-history.ts'

// The states of the tabs' entries. They are not in `history.state`, which belongs to the product.

const STORAGE_KEY = 'oriel-history'
const MAX_ENTRIES = 200
/** Apps must not use up the product's storage. Entries past this are forgotten by a reload. */
const MAX_STORED_LENGTH = 256 * 1024

/** The order is least recently used first. */
let entries: Map<string, Entry> | undefined

function load(): Map<string, Entry> {
  addEventListener('pagehide', store)
  document.addEventListener('visibilitychange', store)
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? '[]'))
  } catch {
    return new Map()
  }
}

function store(): void {
  let length = 0
  const newest = [...(entries ?? [])].reverse().filter((pair) => {
    length += JSON.stringify(pair).length
    return length < MAX_STORED_LENGTH
  })
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(newest.reverse()))
  } catch {
    // Storage throws if the viewer has blocked it. Entries then have no state after a reload.
  }
}

export function recallEntry(key: string): Entry | undefined {
  entries ??= load()
  return entries.get(key)
}

export function rememberEntry(key: string, entry: Entry): void {
  entries ??= load()
  entries.delete(key)
  entries.set(key, entry)
  for (const old of [...entries.keys()].slice(0, -MAX_ENTRIES)) entries.delete(old)
}
