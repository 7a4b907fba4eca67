import { on } from 'node:events'
import { createReadStream } from 'node:fs'
import { buffer, text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { crc32 } from 'node:zlib'
import { type Entry, type Options, open, type ZipFile } from 'yauzl'
import { messageOf, OrielError } from '../../../model/error.ts'
import { badArchive, quoted } from './errors.ts'
import { MAX_FILES, MAX_UNPACKED_BYTES, tooLargeUnpacked, tooMany } from './limits.ts'
import { type NewEntry, writeTar } from './write-tar.ts'

/** A Mac adds an entry for each file and each folder. */
const MAX_ENTRIES = 4 * MAX_FILES
const MAX_LINK_BYTES = 4096
const METHODS = { stored: 0, deflated: 8 }
/** Unix's file types, which are the top bits of an entry's attributes. */
const SYMBOLIC_LINK = 0o12

export async function isZip(file: string): Promise<boolean> {
  const magic = await buffer(createReadStream(file, { end: 3 }))
  return ['504b0304', '504b0506'].includes(magic.toString('hex'))
}

/** Yields a zip file as a tar file, so that it passes the same checks as any other archive. */
export async function* zipAsTar(file: string): AsyncGenerator<Buffer> {
  try {
    yield* writeTar(readEntries(file))
  } catch (error) {
    // A fault of the disk is not the archive's.
    if (error instanceof OrielError || (error as NodeJS.ErrnoException).syscall) throw error
    throw badArchive(
      `is a damaged or truncated zip file (${messageOf(error).replace(/\..*/s, '')})`,
    )
  }
}

async function* readEntries(file: string): AsyncGenerator<NewEntry> {
  // A Mac does not mark its names as UTF-8, so the library would decode them as DOS does.
  const options = { lazyEntries: true, autoClose: false, decodeStrings: false }
  const zip = await promisify<string, Options, ZipFile>(open)(file, options)
  try {
    if (zip.entryCount > MAX_ENTRIES) throw tooMany('files')
    const entries = on(zip, 'entry', { close: ['end'] })
    zip.readEntry()
    for await (const [entry] of entries) {
      // Windows PowerShell puts backslashes between folders.
      const path = String(entry.fileName).replaceAll('\\', '/')
      if (!path.endsWith('/')) yield await convert(zip, entry, path)
      zip.readEntry()
    }
  } finally {
    zip.close()
  }
}

async function convert(zip: ZipFile, entry: Entry, path: string): Promise<NewEntry> {
  const size = entry.uncompressedSize
  if (size > MAX_UNPACKED_BYTES) throw tooLargeUnpacked()
  if (entry.isEncrypted()) throw badArchive('has a password', 'Pack it without one.')
  if (!Object.values(METHODS).includes(entry.compressionMethod))
    throw badArchive(`compresses ${quoted(path)} in an unusual way`, 'Pack it with Deflate.')

  /** The library checks an entry's size, but not its checksum. */
  async function* content() {
    let checksum = 0
    for await (const chunk of await promisify(zip.openReadStream.bind(zip))(entry)) {
      checksum = crc32(chunk, checksum)
      yield chunk
    }
    if (checksum !== entry.crc32) throw badArchive(`has a damaged entry, ${quoted(path)}`)
  }
  const isLink = entry.externalFileAttributes >>> 28 === SYMBOLIC_LINK && size <= MAX_LINK_BYTES
  return isLink ? { path, linkpath: await text(content()) } : { path, size, content: content() }
}
