import { createReadStream } from 'node:fs'
import { readdir, stat } from 'node:fs/promises'
import { join, relative } from 'node:path'
import { OrielError } from '../../../model/error.ts'
import { findSubmission } from '../../apps/publishing/submissions.ts'
import type { Deps } from '../../core/deps.ts'
import { toWebStream } from '../../lib/http/web-stream.ts'
import { type NewEntry, writeTar } from '../archive/write-tar.ts'
import { packageFilesFolder } from './package-store.ts'

/** The files of a waiting version as a tar file. No site serves them, and an operator must read them. */
export async function packSubmittedFiles(
  { store, settings }: Deps<'store' | 'settings'>,
  key: string,
): Promise<ReadableStream> {
  const packageId = (await findSubmission(store, key))?.packageId
  if (!packageId) throw new OrielError('not-found', `No files of "${key}" wait for review.`)
  return toWebStream(writeTar(entriesIn(packageFilesFolder(settings, packageId))))
}

async function* entriesIn(folder: string): AsyncGenerator<NewEntry> {
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue
    const file = join(entry.parentPath, entry.name)
    const { size } = await stat(file)
    yield { path: relative(folder, file), size, content: createReadStream(file) }
  }
}
