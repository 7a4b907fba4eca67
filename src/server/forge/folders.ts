import { randomUUID } from 'node:crypto'
import { access, mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'

export const exists = (path: string) =>
  access(path).then(
    () => true,
    () => false,
  )

export const namesIn = (folder: string) => readdir(folder).catch((): string[] => [])

/** What `look` finds on the disk, or nothing if it fails. */
export function orEmpty(look: () => string): string {
  try {
    return look()
  } catch {
    return ''
  }
}

/** git's own mark of a public repository. */
export const exportFileIn = (gitDir: string) => join(gitDir, 'git-daemon-export-ok')

/** Holds all that Oriel keeps in a repository. Having it is what makes a repository managed. */
export const OWN_FOLDER = 'oriel'

export const isManaged = (gitDir: string) => exists(join(gitDir, OWN_FOLDER))

export async function markManaged(gitDir: string): Promise<void> {
  await mkdir(join(gitDir, OWN_FOLDER), { recursive: true })
}

export function markPublic(gitDir: string, isPublic: boolean): Promise<void> {
  const file = exportFileIn(gitDir)
  return isPublic ? writeFile(file, '') : rm(file, { force: true })
}

/** A neighbour of `path` that nothing looks at. Renaming to or from it is atomic. */
export const asideOf = (path: string) => `${path}.${randomUUID()}.tmp`

export async function writeAtomically(path: string, text: string, mode?: number): Promise<void> {
  const aside = asideOf(path)
  await writeFile(aside, text, { mode })
  await rename(aside, path)
}

export async function removeFolder(folder: string): Promise<void> {
  const aside = asideOf(folder)
  await rename(folder, aside)
  await rm(aside, { recursive: true, force: true, maxRetries: 3 })
}
