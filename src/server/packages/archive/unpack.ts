import { type FileHandle, link, mkdir, open } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { readEntries } from './entries.ts'
import { pathOf, type Survey } from './survey.ts'

/**
 * Writes a surveyed archive into `folder`, without its top folder. It makes no symbolic link and
 * keeps no mode, so whatever reads the folder later needs no care of its own.
 */
export async function unpackArchive(
  archive: string,
  { files, folders, links, topFolder = '.' }: Survey,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const placeOf = (path: string) => join(folder, posix.relative(topFolder, path))
  await mkdir(folder)
  for (const path of folders) {
    if (topFolder === '.' || path.startsWith(`${topFolder}/`))
      await mkdir(placeOf(path), { recursive: true })
  }

  let file: FileHandle | undefined
  try {
    for await (const item of readEntries(archive, signal)) {
      if (Buffer.isBuffer(item)) {
        await file?.appendFile(item)
        continue
      }
      await file?.close()
      file = files.has(pathOf(item)) ? await open(placeOf(pathOf(item)), 'w') : undefined
    }
  } finally {
    await file?.close()
  }
  for (const [path, target] of links) await link(placeOf(target), placeOf(path))
}
