import { createHash } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES } from '../../../model/limits.ts'
import type { Outbound } from '../../lib/outbound/client.ts'
import { FETCH_DEADLINE_MS } from '../archive/limits.ts'
import type { FetchContext } from './source.ts'

export interface Download {
  /** The address that answered, after redirects. */
  url: string
  sha256: string
  bytes: number
}

/** Saves an archive, and checks it against the hash in the URL's fragment if there is one. */
export async function download(
  outbound: Outbound,
  link: URL,
  { archive, signal, onBytes }: FetchContext,
): Promise<Download> {
  const hash = createHash('sha256')
  let bytes = 0
  const limits = { maxBytes: MAX_PACKED_BYTES, deadlineMs: FETCH_DEADLINE_MS, signal }
  const url = await outbound.call(link.href, limits, async ({ url, status, headers, body }) => {
    if (status !== 200) {
      const remedy = status === 401 ? ' It wants the right credentials, as USER:PASSWORD@HOST.' : ''
      throw new OrielError('unreachable', `${link.origin} answered with status ${status}.${remedy}`)
    }
    async function* counted() {
      for await (const chunk of body) {
        hash.update(chunk)
        bytes += chunk.length
        onBytes(bytes, Number(headers['content-length']) || undefined)
        yield chunk
      }
    }
    await writeFile(archive, counted())
    return url
  })

  const sha256 = hash.digest('hex')
  const expected = link.hash.slice(1).toLowerCase()
  if (expected && expected !== sha256) {
    const message = `The archive’s sha256 hash is ${sha256}, and not the expected ${expected}.`
    throw new OrielError('invalid-archive', message)
  }
  return { url, sha256, bytes }
}
