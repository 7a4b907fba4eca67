import { constants, copyFile, mkdir, writeFile } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { readEntries } from './entries.ts'
import { badArchive, quoted } from './errors.ts'
import type { ArchiveContents } from './scan.ts'

/**
 * Writes a scanned archive into `folder`, without its top folder. It creates no links and keeps no
 * file modes, so code that reads the folder later need not guard against either.
 */
export async function unpackArchive(
  archive: string,
  { files, folders }: ArchiveContents,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const pathsByEntry: string[][] = []
  for (const [path, index] of files) {
    pathsByEntry[index] ??= []
    pathsByEntry[index].push(join(folder, path))
  }

  await mkdir(folder)
  try {
    for (const path of folders) await mkdir(join(folder, path), { recursive: true })
    for await (const { index, content } of readEntries(archive, signal)) {
      const [first, ...copies] = pathsByEntry[index] ?? []
      if (!first) continue
      await writeFile(first, content, { flag: 'wx' })
      for (const copy of copies) await copyFile(first, copy, constants.COPYFILE_EXCL)
    }
  } catch (error) {
    // On a file system that ignores case, as a Mac's does, two different names can collide.
    const { code, path = '', dest = path } = error as NodeJS.ErrnoException & { dest?: string }
    if (code !== 'EEXIST') throw error
    throw badArchive(
      `has ${quoted(relative(folder, dest))} and a name that this server’s disk cannot tell from it`,
      'Rename one of them.',
    )
  }
}
