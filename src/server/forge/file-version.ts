import { statSync } from 'node:fs'

/** File times are coarse, so a file this new could change again and look the same. */
const SETTLED_MS = 2000

/** Undefined if nothing is there. A folder's version changes when a name in it comes or goes. */
export function look(path: string): { version: string; isSettled: boolean } | undefined {
  try {
    const found = statSync(path, { throwIfNoEntry: false })
    if (!found) return undefined
    const { ino, size, ctimeMs } = found
    return { version: `${ino} ${size} ${ctimeMs}`, isSettled: Date.now() - ctimeMs > SETTLED_MS }
  } catch {
    return undefined
  }
}
