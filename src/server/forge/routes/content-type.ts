import { buffer } from 'node:stream/consumers'
import { getMimeType, mimes } from 'hono/utils/mime'
import type { RepoContents, RepoObject } from '../../core/forge.ts'
import { chooseDecoder, decodeText, isBinary } from '../../lib/decode-text.ts'
import { readRange } from './send-file.ts'

/** git looks as far to tell whether a file is binary. */
const SAMPLE_BYTES = 8000
const TYPES = {
  ...mimes,
  flac: 'audio/flac',
  m4a: 'audio/mp4',
  mov: 'video/quicktime',
  ogg: 'audio/ogg',
  wav: 'audio/wav',
  // In a repository, this is far more often TypeScript than a video stream.
  ts: 'text/plain',
}

/** Goes by the file's name, or else by its first bytes. What could act as a page is plain text. */
export async function contentTypeOf(
  contents: RepoContents,
  file: RepoObject,
  path: string,
): Promise<string> {
  const named = getMimeType(path, TYPES)
  if (named && !/html|\/xml|plain/.test(named)) return named

  const start = await buffer(readRange(contents, file, { start: 0, end: SAMPLE_BYTES - 1 }))
  // Half a character at the sample's end would make UTF-8 look like another encoding.
  const end = file.size > SAMPLE_BYTES ? start.findLastIndex((byte) => byte < 0x80) + 1 : undefined
  const sample = start.subarray(0, end)
  if (isBinary(decodeText(sample))) return 'application/octet-stream'
  return `text/plain; charset=${chooseDecoder(sample).encoding}`
}
