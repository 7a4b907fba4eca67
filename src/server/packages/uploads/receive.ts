import { rename, rm, writeFile } from 'node:fs/promises'
import { OrielError } from '../../../model/error.ts'
import { MAX_PACKED_BYTES } from '../../../model/limits.ts'
import { tooLargePacked } from '../archive/limits.ts'
import { isZip, zipAsTar } from '../archive/zip.ts'
import { saveTar } from '../sources/save-tar.ts'

/** Saves a request's body at the path `archive`, where a zip file becomes a tar file. */
export async function receiveArchive(
  { body, headers }: Request,
  archive: string,
  signal: AbortSignal,
): Promise<void> {
  if (Number(headers.get('content-length')) > MAX_PACKED_BYTES) throw tooLargePacked()
  const received = `${archive}.received`
  await writeFile(received, capped(body ?? []), { signal })
  if (!(await isZip(received))) return rename(received, archive)
  await saveTar(zipAsTar(received), { archive, signal, onBytes() {} })
  await rm(received)
}

async function* capped(body: AsyncIterable<Uint8Array> | never[]) {
  let bytes = 0
  try {
    for await (const chunk of body) {
      bytes += chunk.length
      if (bytes > MAX_PACKED_BYTES) break
      yield chunk
    }
  } catch {
    throw new OrielError('invalid-archive', 'The upload was cut off. Send it again.')
  }
  if (bytes > MAX_PACKED_BYTES) throw tooLargePacked()
}
