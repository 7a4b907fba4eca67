import { createReadStream, existsSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { DESCRIPTOR_FILES } from '../formats/index.ts'
import { OrielError } from '../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../model/limits.ts'
import { withoutCredentials } from '../model/urls.ts'
import type { Outbound } from '../server/lib/outbound/client.ts'
import { downloadDescriptor } from '../server/lib/outbound/download.ts'

export interface DescriptorSource {
  /** The file's path or URL, for messages. */
  name: string
  bytes: Uint8Array
  /** The address that answered, after redirects. */
  url?: string
  sibling(name: string): Promise<Uint8Array | undefined>
}

export const isUrl = (input: string) => /^https?:\/\//i.test(input)

/**
 * The descriptor that a command's FILE, DIR or URL argument stands for. A folder with none may stand
 * for one of `otherFiles`.
 */
export function openSource(input: string, otherFiles: string[] = []): Promise<DescriptorSource> {
  return isUrl(input) ? openUrl(input) : openPath(input, otherFiles)
}

async function openPath(input: string, otherFiles: string[]): Promise<DescriptorSource> {
  if (!existsSync(input)) throw new OrielError('not-found', 'There is no such file or folder.')
  const path = statSync(input).isDirectory()
    ? [...DESCRIPTOR_FILES, ...otherFiles].map((file) => join(input, file)).find(existsSync)
    : input
  if (!path)
    throw new OrielError('not-found', `The folder has none of ${DESCRIPTOR_FILES.join(', ')}.`)
  // One byte past the limit is enough to be refused.
  const readStart = (file: string) => buffer(createReadStream(file, { end: MAX_DESCRIPTOR_BYTES }))
  return {
    name: path,
    bytes: await readStart(path),
    sibling: (name) => readStart(join(dirname(path), name)).catch(() => undefined),
  }
}

let outbound: Outbound | undefined

async function openUrl(input: string): Promise<DescriptorSource> {
  const { createOutbound } = await import('../server/lib/outbound/client.ts')
  // The address is the user's own choice, and is often on their own machine.
  outbound ??= createOutbound('private')
  return { name: withoutCredentials(input), ...(await downloadDescriptor(outbound, input)) }
}
