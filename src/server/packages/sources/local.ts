import type { Stats } from 'node:fs'
import { copyFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { create, type ReadEntry } from 'tar'
import { messageOf, OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES } from '../../../model/limits.ts'
import { tooLargePacked } from '../archive/limits.ts'
import { saveTar } from './save-tar.ts'
import type { FetchContext } from './source.ts'

/** Copies a folder or an archive from the server's disk, so later edits to it have no effect. */
export async function copyLocal(url: URL, context: FetchContext): Promise<void> {
  await copy(url, context).catch((error) => {
    if (error instanceof OrielError) throw error
    throw new OrielError('unreachable', `${url.href} cannot be copied: ${causeOf(error)}.`)
  })
}

async function copy(url: URL, context: FetchContext): Promise<void> {
  const found = await stat(url)
  if (found.isDirectory()) {
    const options = { cwd: fileURLToPath(url), filter: prepareEntry, maxReadSize: 128 * 1024 }
    const tar = create(options, ['.'])
    // tar keeps reporting unreadable files after its reader has stopped at the first error.
    tar.on('error', () => {})
    return saveTar(tar, context)
  }
  if (!found.isFile()) throw new Error('it is neither a folder nor an archive')
  if (found.size > MAX_PACKED_BYTES) throw tooLargePacked()
  await copyFile(url, context.archive)
}

/**
 * Leaves out `.git`, and has tar pack each hard link as a file of its own. When tar sees a link
 * count above 1, the order of the disk's answers can make it hang, throw or skip a file:
 * https://github.com/isaacs/node-tar/issues/460
 */
function prepareEntry(path: string, entry: Stats | ReadEntry): boolean {
  if ('nlink' in entry) entry.nlink = 1
  return basename(path) !== '.git'
}

function causeOf(error: NodeJS.ErrnoException): string {
  return error.code === 'ENOENT' && error.path?.includes('\ufffd')
    ? `the name ${error.path} is not UTF-8. Rename it`
    : messageOf(error)
}
