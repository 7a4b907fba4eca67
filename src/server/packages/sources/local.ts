import { copyFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { fileURLToPath } from 'node:url'
import { create } from 'tar'
import { OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES, tooLargePacked } from '../limits.ts'
import { saveTar } from './save-tar.ts'
import type { Fetching } from './source.ts'

/** Takes a folder or an archive from the server's disk. Later edits there change nothing here. */
export async function copyLocal(url: URL, fetching: Fetching): Promise<void> {
  const found = await stat(url).catch(() => undefined)
  if (found?.isDirectory()) {
    const filter = (path: string) => basename(path) !== '.git'
    const options = { cwd: fileURLToPath(url), filter, maxReadSize: 128 * 1024 }
    return saveTar(create(options, ['.']), fetching)
  }
  if (!found?.isFile())
    throw new OrielError('unreachable', `There is no folder or archive at ${url.href}.`)
  if (found.size > MAX_PACKED_BYTES) throw tooLargePacked()
  await copyFile(url, fetching.archive)
}
