import { randomUUID } from 'node:crypto'
import { access, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'

export const exists = (path: string) =>
  access(path).then(
    () => true,
    () => false,
  )

export const namesIn = (folder: string) => readdir(folder).catch((): string[] => [])

/** Every file under `folder`, by its path from there, with forward slashes. */
export async function readFiles(folder: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>()
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name)
    if (entry.isFile()) files.set(relative(folder, path).replaceAll(sep, '/'), await readFile(path))
  }
  return files
}

/** Returns what `read` returns, or an empty string if it throws. */
export function readOrEmpty(read: () => string): string {
  try {
    return read()
  } catch {
    return ''
  }
}

/** A temporary path in the same folder as `path`, so that a rename between the two is atomic. */
export const tempPathFor = (path: string) => `${path}.${randomUUID()}.tmp`

export async function writeAtomically(path: string, text: string, mode?: number): Promise<void> {
  const tempPath = tempPathFor(path)
  await writeFile(tempPath, text, { mode })
  await rename(tempPath, path)
}

export async function removeFolder(folder: string): Promise<void> {
  const tempPath = tempPathFor(folder)
  await rename(folder, tempPath)
  await rm(tempPath, { recursive: true, force: true, maxRetries: 3 })
}
