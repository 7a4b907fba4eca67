import { createReadStream } from 'node:fs'
import { pipeline, type Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { createGunzip } from 'node:zlib'
import { badArchive, truncated } from './errors.ts'
import { MAX_TAR_BYTES, tooLargeUnpacked } from './limits.ts'

export const CHUNK_BYTES = 128 * 1024

/** Reads an archive's bytes in order, decompressing them if it is gzipped. */
export interface ArchiveReader {
  /** Returns fewer than `length` bytes only at the end of the archive. */
  take(length: number): Promise<Buffer>
  close(): void
}

export async function openArchive(file: string, signal: AbortSignal): Promise<ArchiveReader> {
  const stream = await inflate(file)
  const chunks: AsyncIterator<Buffer> = stream[Symbol.asyncIterator]()
  let buffered: Buffer = Buffer.alloc(0)
  let size = 0

  async function take(length: number): Promise<Buffer> {
    while (buffered.length < length) {
      signal.throwIfAborted()
      const { done, value } = await chunks.next().catch(throwGzipError)
      if (done) break
      size += value.length
      if (size > MAX_TAR_BYTES) throw tooLargeUnpacked()
      buffered = Buffer.concat([buffered, value])
    }
    const taken = buffered.subarray(0, length)
    buffered = buffered.subarray(length)
    return taken
  }
  return { take, close: () => void stream.destroy() }
}

async function inflate(file: string): Promise<Readable> {
  const magic = await buffer(createReadStream(file, { end: 1 }))
  const bytes = createReadStream(file, { highWaterMark: CHUNK_BYTES })
  if (magic.toString('hex') !== '1f8b') return bytes
  return pipeline(bytes, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
}

function throwGzipError(error: NodeJS.ErrnoException): never {
  if (error.code === 'Z_BUF_ERROR') throw truncated()
  throw error.code === 'Z_DATA_ERROR' ? badArchive('is damaged: gzip cannot read it') : error
}
