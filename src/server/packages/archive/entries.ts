import { createReadStream } from 'node:fs'
import { pipeline, type Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { createGunzip } from 'node:zlib'
import { Parser, type ReadEntry } from 'tar'
import { OrielError } from '../../../model/error.ts'
import { MAX_TAR_BYTES, tooLargeUnpacked } from '../limits.ts'

const CHUNK_BYTES = 128 * 1024

export const badArchive = (problem: string) =>
  new OrielError('invalid-archive', `The archive ${problem}.`)
const truncated = () => badArchive('is truncated')
const notTar = () => badArchive('is not a tar or tar.gz file')

/** Gives each entry of a tar or tar.gz file, followed by the chunks of its content. */
export async function* readEntries(
  file: string,
  signal: AbortSignal,
): AsyncGenerator<ReadEntry | Buffer> {
  const found: (ReadEntry | Buffer)[] = []
  let size = 0
  let hasEntries = false
  let hasEnded = false
  let isDamaged = false
  const parser = new Parser({ brotli: false, zstd: false })
    .on('entry', (entry: ReadEntry) => {
      hasEntries = true
      found.push(entry)
      entry.on('data', (chunk) => found.push(chunk))
    })
    .on('eof', () => (hasEnded = true))
    .on('warn', () => (isDamaged = true))

  try {
    for await (const chunk of (await inflate(file)) as AsyncIterable<Buffer>) {
      signal.throwIfAborted()
      // The parser would inflate a second layer itself, blocking and uncounted.
      if (size === 0 && chunk[0] === 0x1f) throw notTar()
      size += chunk.length
      if (size > MAX_TAR_BYTES) throw tooLargeUnpacked()
      // What follows the end is read only so that gzip compares its checksum.
      if (!hasEnded) parser.write(chunk)
      if (isDamaged) throw hasEntries ? badArchive('has a damaged entry') : notTar()
      yield* found.splice(0)
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'Z_BUF_ERROR') throw truncated()
    throw code === 'Z_DATA_ERROR' ? badArchive('is damaged: gzip cannot read it') : error
  }
  if (!hasEnded) throw hasEntries ? truncated() : notTar()
}

/** Node's own gunzip works off the main thread, which tar's does not. */
async function inflate(file: string): Promise<Readable> {
  const magic = await buffer(createReadStream(file, { end: 1 }))
  const bytes = createReadStream(file, { highWaterMark: CHUNK_BYTES })
  if (magic.toString('hex') !== '1f8b') return bytes
  return pipeline(bytes, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
}
