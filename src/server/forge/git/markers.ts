import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { exists } from '../../lib/files.ts'
import { ORIEL_FOLDER } from '../../store/data-folder/layout.ts'

/** git's own mark of a public repository. */
export const exportFileIn = (gitDir: string) => join(gitDir, 'git-daemon-export-ok')

export const isManaged = (gitDir: string) => exists(join(gitDir, ORIEL_FOLDER))

export async function markManaged(gitDir: string): Promise<void> {
  await mkdir(join(gitDir, ORIEL_FOLDER), { recursive: true })
}

export function markPublic(gitDir: string, isPublic: boolean): Promise<void> {
  const file = exportFileIn(gitDir)
  return isPublic ? writeFile(file, '') : rm(file, { force: true })
}
