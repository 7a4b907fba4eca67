import { formatBytes } from '../../model/bytes.ts'
import { MAX_TEXT_BYTES } from '../../model/limits.ts'

/** Says why the server gave no text for a file, and leads to its bytes. */
export function NotText({ url, size }: { url: string; size: number }) {
  return (
    <>
      It is {size > MAX_TEXT_BYTES ? `over ${MAX_TEXT_BYTES / 1024} kB` : 'binary'}.{' '}
      <a href={url}>Open the raw file</a> ({formatBytes(size)}).
    </>
  )
}
