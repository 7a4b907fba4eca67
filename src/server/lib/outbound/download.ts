import { buffer } from 'node:stream/consumers'
import { OrielError } from '../../../model/error.ts'
import type { Outbound, OutboundAnswer } from './client.ts'
import { isPassingFault } from './statuses.ts'

/** Fetches a descriptor. `url` is the address that answered, and holds no credentials. */
export async function downloadDescriptor(outbound: Outbound, address: string) {
  const { bytes, url } = await outbound.call(address, {}, readWhole)

  /** A file beside the descriptor, or undefined if the server has none to give. */
  async function sibling(name: string): Promise<Uint8Array | undefined> {
    const [source, link] = [new URL(address), new URL(name, url)]
    if (link.origin === source.origin) {
      link.username = source.username
      link.password = source.password
    }
    return outbound.call(link.href, {}, async (answer) =>
      answer.status === 200 || isPassingFault(answer.status)
        ? (await readWhole(answer)).bytes
        : undefined,
    )
  }
  return { bytes, url, sibling }
}

async function readWhole({ url, status, body }: OutboundAnswer) {
  if (status === 200) return { bytes: await buffer(body), url }
  const advice = status === 401 ? ' Put a valid name and password in the URL.' : ''
  throw new OrielError('unreachable', `${url} answered with status ${status}.${advice}`)
}
