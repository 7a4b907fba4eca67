import { createWriteStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { MAX_TAR_BYTES, tooLargeUnpacked } from '../archive/limits.ts'
import type { FetchContext } from './source.ts'

/** Saves a tar stream made on this server. It is uncompressed, so the larger limit applies. */
export async function saveTar(
  tar: AsyncIterable<Buffer>,
  { archive, signal, onBytes }: FetchContext,
): Promise<void> {
  async function* capped() {
    let bytes = 0
    for await (const chunk of tar) {
      bytes += chunk.length
      if (bytes > MAX_TAR_BYTES) throw tooLargeUnpacked()
      onBytes(bytes)
      yield chunk
    }
  }
  // Reading has to begin at once: Node drops the unread output of a process that has ended.
  await pipeline(capped, createWriteStream(archive), { signal })
}
