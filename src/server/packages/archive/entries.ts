import { Header } from 'tar'
import { badArchive, quoted, truncated } from './errors.ts'
import { MB } from './limits.ts'
import { type ArchiveReader, CHUNK_BYTES, openArchive } from './reader.ts'

const BLOCK_BYTES = 512
const MAX_EXTENSION_BYTES = MB
const OTHER_FORMATS = {
  zip: '504b0304',
  bzip2: '425a68',
  xz: 'fd377a585a00',
  zstd: '28b52ffd',
  '7z': '377abcaf271c',
}

export interface TarEntry {
  /** The entry's position in the archive, from 0. */
  index: number
  type: Header['type']
  path: string
  linkpath: string
  size: number
  /** The content is readable only until the next entry is requested. */
  content: AsyncIterable<Buffer>
}

/** What extension headers say about the next entry, under pax's field names. */
type PaxFields = Record<string, string>

const damaged = () => badArchive('has a damaged entry')

/**
 * Yields each entry of a tar or tar.gz file. It uses the tar library's `Header` but not its
 * `Parser`, which silently skips sparse files and the long names that it cannot read.
 */
export async function* readEntries(file: string, signal: AbortSignal): AsyncGenerator<TarEntry> {
  const reader = await openArchive(file, signal)
  try {
    let block = await reader.take(BLOCK_BYTES)
    if (!decodeHeader(block)) throw notTar(block)
    let fields: PaxFields = {}
    for (let index = 0; ; block = await takeExactly(reader, BLOCK_BYTES)) {
      const header = decodeHeader(block, fields)
      if (!header) throw damaged()
      if (header.nullBlock) return await readEnd(reader)

      const { type, size = 0 } = header
      const readFields = EXTENSIONS[type]
      if (readFields) {
        if (size > MAX_EXTENSION_BYTES) throw badArchive('has a header over the limit of 1 MB')
        Object.assign(fields, readFields(await takeExactly(reader, size)))
      } else {
        const { path = header.path ?? '', linkpath = header.linkpath ?? '' } = fields
        if (type === 'SparseFile' || fields.sparse) throw sparse(fields['GNU.sparse.name'] ?? path)
        const { content, skipRest } = contentOf(reader, size)
        yield { index: index++, type, path, linkpath, size, content }
        await skipRest()
        fields = {}
      }
      // Skip the padding up to the next block.
      await takeExactly(reader, -size & (BLOCK_BYTES - 1))
    }
  } finally {
    reader.close()
  }
}

const asText = (body: Buffer) => body.toString().split('\0', 1)[0] ?? ''

/** Parsers for the headers that carry metadata and are not entries themselves. */
const EXTENSIONS: Partial<Record<Header['type'], (body: Buffer) => PaxFields>> = {
  ExtendedHeader: readPax,
  OldExtendedHeader: readPax,
  NextFileHasLongPath: (body) => ({ path: asText(body) }),
  NextFileHasLongLinkpath: (body) => ({ linkpath: asText(body) }),
  GlobalExtendedHeader: () => ({}),
  TapeVolumeHeader: () => ({}),
  SolarisACL: () => ({}),
}

/** A record is `LENGTH KEY=VALUE\n`, and its value may hold any bytes. */
function readPax(body: Buffer): PaxFields {
  const fields: PaxFields = {}
  for (let rest = body; rest[0]; ) {
    const length = Number.parseInt(rest.toString('latin1', 0, 20), 10)
    const [, key, value] = /^\d+ ([^=]+)=(.*)\n$/s.exec(rest.toString('utf8', 0, length)) ?? []
    if (!key || length > rest.length) throw damaged()
    if (key.startsWith('GNU.sparse.') || key === 'SUN.holesdata') fields.sparse = key
    if (value && ['path', 'linkpath', 'size', 'GNU.sparse.name'].includes(key)) fields[key] = value
    rest = rest.subarray(length)
  }
  if (fields.size && !/^\d{1,15}$/.test(fields.size)) throw damaged()
  return fields
}

function decodeHeader(block: Buffer, { path, size }: PaxFields = {}): Header | undefined {
  try {
    const header = new Header(block, 0, { path, size: size ? Number(size) : undefined })
    return header.cksumValid || header.nullBlock ? header : undefined
  } catch {
    return undefined
  }
}

function contentOf(reader: ArchiveReader, size: number) {
  let left = size
  function next(): Promise<Buffer> {
    const length = Math.min(left, CHUNK_BYTES)
    left -= length
    return takeExactly(reader, length)
  }
  async function* chunks() {
    while (left > 0) yield await next()
  }
  async function skipRest(): Promise<void> {
    while (left > 0) await next()
  }
  return { content: chunks(), skipRest }
}

/** Reads to the last byte, so that gzip compares its checksum and no entry goes unseen. */
async function readEnd(reader: ArchiveReader): Promise<void> {
  let block = await takeExactly(reader, BLOCK_BYTES)
  if (block.some(Boolean)) throw damaged()
  for (; block.length > 0; block = await reader.take(BLOCK_BYTES)) {
    if (block[0] && decodeHeader(block)?.cksumValid)
      throw badArchive('has entries after its end, as two joined archives do', 'Pack them as one.')
  }
}

async function takeExactly(reader: ArchiveReader, length: number): Promise<Buffer> {
  const taken = await reader.take(length)
  if (taken.length < length) throw truncated()
  return taken
}

function notTar(start: Buffer): Error {
  const hex = start.toString('hex')
  const [format] = Object.entries(OTHER_FORMATS).find(([, magic]) => hex.startsWith(magic)) ?? []
  if (!format)
    return badArchive('is damaged, or is not a tar, tar.gz or zip file', 'Pack it again.')
  const remedy = `It is in the ${format} format. Pack it with "tar -czf".`
  return badArchive('is not a tar or tar.gz file', remedy)
}

const sparse = (path: string) =>
  badArchive(
    `stores ${quoted(path)} as a sparse file`,
    'Pack it without GNU tar’s --sparse, or with bsdtar’s --no-read-sparse.',
  )
