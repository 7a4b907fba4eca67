import { getMimeType, mimes } from 'hono/utils/mime'

const TEXT = 'text/plain; charset=utf-8'
const TYPES = {
  ...mimes,
  flac: 'audio/flac',
  m4a: 'audio/mp4',
  mov: 'video/quicktime',
  ogg: 'audio/ogg',
  wav: 'audio/wav',
  // In a repository, this is far more often TypeScript than a video stream.
  ts: TEXT,
}

/** Goes by the file's name. What a browser would open as a page is called text. */
export function contentTypeOf(path: string, ifUnknown = TEXT): string {
  const type = getMimeType(path, TYPES) ?? ifUnknown
  return /html|\/xml/.test(type) ? TEXT : type
}
