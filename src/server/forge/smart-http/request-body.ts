import { pipeline, Readable } from 'node:stream'
import type { ReadableStream as NodeStream } from 'node:stream/web'
import { createGunzip } from 'node:zlib'
import { messageOf, OrielError } from '../../../model/error.ts'

/** Reads a body's first `wanted` bytes or more into `start`. `whole` still yields all of it. */
export async function peekAtBody({ body, headers }: Request, wanted: number) {
  const sent = body ? Readable.fromWeb(body as NodeStream) : Readable.from([])
  const isCompressed = /^(x-)?gzip$/.test(headers.get('content-encoding') ?? '')
  // `pipeline` passes a failure of either stream on to whoever reads the result.
  const plain = isCompressed ? pipeline(sent, createGunzip(), () => {}) : sent
  const chunks: AsyncIterableIterator<Buffer> = plain.iterator()

  const received: Buffer[] = []
  for (let size = 0; size < wanted; ) {
    const { done, value } = await chunks.next().catch((error) => {
      throw new OrielError('invalid-argument', `The body cannot be read: ${messageOf(error)}.`)
    })
    if (done) break
    received.push(value)
    size += value.length
  }
  const start = Buffer.concat(received)

  async function* whole() {
    yield start
    yield* chunks
  }
  return { start, whole: whole() }
}
