import { randomUUID } from 'node:crypto'
import { access, readdir, rename, rm, writeFile } from 'node:fs/promises'

export const exists = (path: string) =>
  access(path).then(
    () => true,
    () => false,
  )

export const namesIn = (folder: string) => readdir(folder).catch((): string[] => [])

/** What `look` finds on the disk, or nothing if it fails. */
export function orEmpty(read: () => string): string {
  try {
    return read()
  } catch {
    return ''
  }
}

/** A neighbour of `path` that nothing looks at. Renaming to or from it is atomic. */
export const tempPathFor = (path: string) => `${path}.${randomUUID()}.tmp`

export async function writeAtomically(path: string, text: string, mode?: number): Promise<void> {
  const aside = tempPathFor(path)
  await writeFile(aside, text, { mode })
  await rename(aside, path)
}

export async function removeFolder(folder: string): Promise<void> {
  const aside = tempPathFor(folder)
  await rename(folder, aside)
  await rm(aside, { recursive: true, force: true, maxRetries: 3 })
}
