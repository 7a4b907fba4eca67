import { ReadableStream as NodeStream } from 'node:stream/web'

/**
 * A response's body, which is read only as fast as the client takes it. `Readable.toWeb` will not
 * do: Node 20 counts its buffer in chunks where it means bytes, and so holds a whole file.
 */
export const toWebStream = (chunks: AsyncIterable<Uint8Array>) =>
  NodeStream.from(chunks) as ReadableStream<Uint8Array>
