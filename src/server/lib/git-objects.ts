// What holds for git's objects, whether they are read from the disk or through a forge's API.
import { Readable } from 'node:stream'
import { createObjectCache } from './object-cache.ts'

/** What Oriel calls each type of object that a tree can name. */
export const ENTRY_TYPES = { tree: 'directory', blob: 'file', commit: 'submodule' } as const
export const LINK_MODE = '120000'

const MAX_CACHED_FILE_BYTES = 512 * 1024

const files = createObjectCache<Buffer>(16_000_000, ({ length }) => length)

interface BlobSource {
  /** It includes the file's hash, so what it names never changes. */
  key: string
  size: number
  stream(): Readable
  load(): Promise<Buffer>
}

/** A large file is streamed each time. A small one is loaded when it is first read, and kept. */
export function readBlob({ key, size, stream, load }: BlobSource): Readable {
  async function* readCached() {
    yield await files(key, load)
  }
  return size > MAX_CACHED_FILE_BYTES
    ? stream()
    : Readable.from(readCached(), { objectMode: false })
}
