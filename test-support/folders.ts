import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** An empty folder that goes when `onEnd` says so. */
export function scratchFolder(onEnd) {
  const folder = mkdtempSync(join(tmpdir(), 'oriel-test-'))
  onEnd(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}
