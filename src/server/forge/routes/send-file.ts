import type { Context } from 'hono'
import type { RepoContents, RepoObject } from '../../core/forge.ts'
import { UNTRUSTED_CONTENT_HEADERS } from '../../lib/http/headers.ts'
import { toWebStream } from '../../lib/http/web-stream.ts'
import { log } from '../../lib/log.ts'
import { decodePath } from '../git/names.ts'

/** The first and the last byte. */
interface ByteRange {
  start: number
  end: number
}

/** Streams a repository's file, or the range of it that is asked for. It never acts as a page. */
export function sendRepoFile(
  c: Context,
  contents: RepoContents,
  file: RepoObject,
  givenHeaders: Record<string, string>,
): Response {
  const etag = `"${file.hash}"`
  const headers = { ...UNTRUSTED_CONTENT_HEADERS, ...givenHeaders, etag, 'accept-ranges': 'bytes' }
  if (c.req.header('if-none-match') === etag) return c.body(null, 304, headers)

  const range = wantedRange(c, file.size, etag)
  if (range && range.start > range.end)
    return c.body(null, 416, { ...headers, 'content-range': `bytes */${file.size}` })
  const { start, end } = range ?? { start: 0, end: file.size - 1 }
  // Hono answers HEAD by dropping a GET's body, which would leave git waiting.
  const body =
    c.req.method === 'HEAD' ? null : toWebStream(readRange(contents, file, { start, end }))
  return c.newResponse(body, range ? 206 : 200, {
    ...headers,
    'content-length': String(end - start + 1),
    ...(range && { 'content-range': `bytes ${start}-${end}/${file.size}` }),
  })
}

/** Undefined stands for the whole file, which HTTP allows as the answer to several ranges at once. */
function wantedRange(c: Context, size: number, etag: string): ByteRange | undefined {
  const { range = '', 'if-range': ifRange = etag } = c.req.header()
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? []
  if (ifRange !== etag || !(first || last)) return undefined
  // Without a first byte, the number counts from the file's end.
  if (!first) return { start: Math.max(size - Number(last), 0), end: size - 1 }
  return { start: Number(first), end: Math.min(Number(last || size), size - 1) }
}

/** git cannot seek, so what comes before the range is read and dropped. */
export async function* readRange(
  contents: RepoContents,
  file: RepoObject,
  { start, end }: ByteRange,
) {
  let offset = 0
  try {
    for await (const chunk of contents.read(file) as AsyncIterable<Buffer>) {
      const wanted = chunk.subarray(Math.max(start - offset, 0), end + 1 - offset)
      if (wanted.length > 0) yield wanted
      offset += chunk.length
      if (offset > end) return
    }
  } catch (err) {
    // If a response has begun, it can only be cut off.
    log.error({ err }, 'Reading a file failed.')
    throw err
  }
}

/** What follows a URL's first `count` segments. It is decoded here, as it need not be UTF-8. */
export function pathAfter(url: string, count: number): string {
  const path = new URL(url).pathname.split('/').slice(count + 1)
  const toByte = (_: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16))
  return decodePath(path.join('/').replace(/%([0-9a-f]{2})/gi, toByte))
}
