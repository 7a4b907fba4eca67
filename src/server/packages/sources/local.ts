import { copyFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { create } from 'tar'
import { messageOf, OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES, tooLargePacked } from '../limits.ts'
import { saveTar } from './save-tar.ts'
import type { Fetching } from './source.ts'

/** Takes a folder or an archive from the server's disk. Later edits there change nothing here. */
export async function copyLocal(url: URL, fetching: Fetching): Promise<void> {
  await copy(url, fetching).catch((error) => {
    if (error instanceof OrielError) throw error
    throw new OrielError('unreachable', `${url.href} cannot be copied: ${causeOf(error)}.`)
  })
}

async function copy(url: URL, fetching: Fetching): Promise<void> {
  const found = await stat(url)
  if (found.isDirectory()) {
    const filter = (path: string) => basename(path) !== '.git'
    const options = { cwd: fileURLToPath(url), filter, maxReadSize: 128 * 1024 }
    const tar = create(options, ['.'])
    // It goes on reporting unreadable files after its reader has stopped at the first.
    tar.on('error', () => {})
    return saveTar(tar, fetching)
  }
  if (!found.isFile()) throw new Error('it is neither a folder nor an archive')
  if (found.size > MAX_PACKED_BYTES) throw tooLargePacked()
  await copyFile(url, fetching.archive)
}

function causeOf(error: NodeJS.ErrnoException): string {
  return error.code === 'ENOENT' && error.path?.includes('\ufffd')
    ? `the name ${error.path} is not UTF-8. Rename it`
    : messageOf(error)
}
