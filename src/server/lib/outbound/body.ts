import { pipeline, type Transform } from 'node:stream'
import zlib from 'node:zlib'
import { messageOf, OrielError } from '../../../model/error.ts'

type Bytes = AsyncIterable<Uint8Array>
/** Is given the first bytes of what it is to decode. */
type CreateDecoder = (start: Buffer) => Transform

const MAX_ENCODINGS = 5
/** Enough for gzip's header and the first block of a tar. */
const START_BYTES = 4096

/** Any other name, such as a mistaken `UTF-8`, is passed over, as browsers do. */
const DECODERS = new Map<string, CreateDecoder | undefined>([
  ['gzip', () => zlib.createGunzip()],
  // Some servers leave out zlib's header, whose first byte names method 8.
  ['deflate', ([first = 0]) => (first % 16 === 8 ? zlib.createInflate() : zlib.createInflateRaw())],
  ['br', () => zlib.createBrotliDecompress()],
  // Node has it from 22.15 on.
  ['zstd', 'createZstdDecompress' in zlib ? () => Object(zlib).createZstdDecompress() : undefined],
  ['compress', undefined],
])

interface Sent {
  url: URL
  headers: Record<string, string | string[] | undefined>
  body: Bytes
}

/** An answer's body without its `Content-Encoding`. The limit holds for every layer. */
export async function* readBody({ url, headers, body }: Sent, maxBytes: number): Bytes {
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
    // Only a decoder's errors have this number without a system call.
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
    // A tar has these letters there, and text has no NUL before them.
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
