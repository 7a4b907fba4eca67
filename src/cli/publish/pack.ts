import { readFile, stat } from 'node:fs/promises'
import { pipeline } from 'node:stream/promises'
import { createGzip } from 'node:zlib'
import { DESCRIPTOR_FILES } from '../../formats/index.ts'
import { MAX_PACKED_BYTES } from '../../model/limits.ts'
import {
  MAX_UNPACKED_BYTES,
  tooLargePacked,
  tooLargeUnpacked,
} from '../../server/packages/archive/limits.ts'
import { type NewEntry, writeTar } from '../../server/packages/archive/write-tar.ts'
import type { PackageFiles } from '../../server/packages/uploads/contents.ts'

interface Descriptor {
  /** Its path on the disk, which need not be among the files. */
  name: string
  bytes: Uint8Array
}

/** Makes a tar.gz file in memory, whose only descriptor is the one that was checked. */
export async function pack(files: PackageFiles, { name, bytes }: Descriptor) {
  const others = [...files].filter(([path]) => !DESCRIPTOR_FILES.includes(path))
  let unpacked = 0
  for (const [, file] of others) unpacked += (await stat(file)).size
  if (unpacked > MAX_UNPACKED_BYTES) throw tooLargeUnpacked()

  const entryOf = (path: string, content: Buffer) => ({
    path,
    size: content.length,
    content: [content],
  })
  async function* entries(): AsyncGenerator<NewEntry> {
    const path = DESCRIPTOR_FILES.find((file) => name.replaceAll('\\', '/').endsWith(file))
    yield entryOf(path ?? 'oriel-app.json', Buffer.from(bytes))
    for (const [path, file] of others) yield entryOf(path, await readFile(file))
  }

  const chunks: Buffer[] = []
  let packed = 0
  await pipeline(writeTar(entries()), createGzip(), async (gzipped) => {
    for await (const chunk of gzipped) {
      packed += chunk.length
      if (packed > MAX_PACKED_BYTES) throw tooLargePacked()
      chunks.push(chunk)
    }
  })
  return { archive: Buffer.concat(chunks), count: others.length + 1 }
}
