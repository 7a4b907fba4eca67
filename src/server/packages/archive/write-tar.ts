import { Header, Pax } from 'tar'

const BLOCK_BYTES = 512

export type NewEntry =
  | { path: string; size: number; content: AsyncIterable<Buffer> | Iterable<Buffer> }
  | { path: string; linkpath: string }

/** Yields a tar file. The tar library's own writer takes only paths, which it names entries after. */
export async function* writeTar(entries: AsyncIterable<NewEntry>): AsyncGenerator<Buffer> {
  for await (const entry of entries) {
    const { path } = entry
    if ('linkpath' in entry) {
      yield new Pax({ path, linkpath: entry.linkpath }).encode()
      yield headerOf({ type: 'SymbolicLink', linkpath: 'link', size: 0 })
      continue
    }
    yield new Pax({ path }).encode()
    yield headerOf({ type: 'File', size: entry.size })
    yield* entry.content
    yield Buffer.alloc(-entry.size & (BLOCK_BYTES - 1))
  }
  yield Buffer.alloc(2 * BLOCK_BYTES)
}

/** The real names are in the pax header before this one, where they may have any length. */
function headerOf(fields: Pick<Header, 'type' | 'size' | 'linkpath'>): Buffer {
  const block = Buffer.alloc(BLOCK_BYTES)
  new Header({ ...fields, path: 'entry', mode: 0o644 }).encode(block)
  return block
}
