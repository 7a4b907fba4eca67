import { statSync } from 'node:fs'
import { orEmpty } from '../../lib/files.ts'

/**
 * A text that changes when a file does, or when a folder gains or loses a name. It is empty if
 * nothing is at `path`.
 */
export function fileVersion(path: string): string {
  return orEmpty(() => {
    const found = statSync(path, { throwIfNoEntry: false })
    return found ? `${found.ino} ${found.size} ${found.ctimeMs}` : ''
  })
}
