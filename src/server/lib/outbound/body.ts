import { pipeline, type Transform } from 'node:stream'
import zlib from 'node:zlib'
import { messageOf, OrielError } from '../../../model/error.ts'

type Bytes = AsyncIterable<Uint8Array>
/** `start` is the first bytes of the data to decode. */
type CreateDecoder = (start: Buffer) => Transform

const MAX_ENCODINGS = 5
/** Enough for gzip's header and the first block of a tar. */
const START_BYTES = 4096

/** Any other encoding, such as a mistaken `UTF-8`, is ignored, as it is in browsers. */
const DECODERS = new Map<string, CreateDecoder | undefined>([
  ['gzip', () => zlib.createGunzip()],
  // Some servers leave out zlib's header, whose first byte names method 8.
  ['deflate', ([first = 0]) => (first % 16 === 8 ? zlib.createInflate() : zlib.createInflateRaw())],
  ['br', () => zlib.createBrotliDecompress()],
  // Node supports zstd from version 22.15.
  ['zstd', 'createZstdDecompress' in zlib ? () => Object(zlib).createZstdDecompress() : undefined],
  ['compress', undefined],
])

interface EncodedResponse {
  url: URL
  headers: Record<string, string | string[] | undefined>
  body: Bytes
}

/** Yields a response's body with its `Content-Encoding` undone. The limit holds for each layer. */
export async function* readBody({ url, headers, body }: EncodedResponse, maxBytes: number): Bytes {
  if (Number(headers['content-length']) > maxBytes) throw tooLarge(maxBytes)
  const encodings = String(headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(',')
    .map((name) => name.trim().replace(/^x-/, ''))
    .filter((name) => DECODERS.has(name))
  if (encodings.length > MAX_ENCODINGS)
    throw unreadable(url, `has over ${MAX_ENCODINGS} layers of Content-Encoding`)

  let bytes = capped(body, maxBytes)
  for (const encoding of encodings.reverse())
    bytes = capped(decoded(bytes, encoding, url), maxBytes)
  yield* bytes
}

async function* capped(bytes: Bytes, maxBytes: number): Bytes {
  let size = 0
  for await (const chunk of bytes) {
    size += chunk.length
    if (size > maxBytes) throw tooLarge(maxBytes)
    yield chunk
  }
}

async function* decoded(bytes: Bytes, encoding: string, url: URL): Bytes {
  const createDecoder = DECODERS.get(encoding)
  if (!createDecoder) throw unreadable(url, `is encoded with ${encoding}, which is not supported`)
  const { start, whole } = await peek(bytes)
  if (start.length === 0 || (encoding === 'gzip' && isTarGzFile(url, start))) return yield* whole
  try {
    yield* pipeline(whole, createDecoder(start), () => {})
  } catch (error) {
    // Only a decoder's errors have an `errno` but no `syscall`.
    const isDamaged = error instanceof Error && 'errno' in error && !('syscall' in error)
    throw isDamaged ? unreadable(url, `is not valid ${encoding} (${messageOf(error)})`) : error
  }
}

/**
 * Apache and S3 often label a .tar.gz file's own compression as an encoding. That layer is kept,
 * because the file's hash and signature cover it.
 */
function isTarGzFile(url: URL, start: Buffer): boolean {
  if (url.pathname.endsWith('.tar')) return false
  try {
    const finishFlush = zlib.constants.Z_SYNC_FLUSH
    const content = zlib.gunzipSync(start.subarray(0, START_BYTES), { finishFlush })
    // A tar has "ustar" at offset 257. Requiring a NUL before it rules out plain text.
    return content.toString('latin1', 256, 262) === '\0ustar'
  } catch {
    return false
  }
}

async function peek(bytes: Bytes) {
  const chunks = bytes[Symbol.asyncIterator]()
  let start = Buffer.alloc(0)
  while (start.length < START_BYTES) {
    const { done, value } = await chunks.next()
    if (done) break
    start = Buffer.concat([start, value])
  }
  async function* whole(): Bytes {
    yield start
    yield* { [Symbol.asyncIterator]: () => chunks }
  }
  return { start, whole: whole() }
}

const tooLarge = (maxBytes: number) =>
  new OrielError('too-large', `The download is over the limit of ${maxBytes / 1024 / 1024} MB.`)

const unreadable = ({ origin }: URL, problem: string) =>
  new OrielError(
    'unreachable',
    `The answer from ${origin} ${problem}. Have that server send it as it is, or with gzip.`,
  )
