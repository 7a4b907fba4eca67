import { buffer } from 'node:stream/consumers'
import { OrielError } from '../../../model/error.ts'
import type { Outbound, OutboundResponse } from './client.ts'
import { isTransientStatus } from './statuses.ts'

/** Fetches a descriptor. `url` is the address that answered, and holds no credentials. */
export async function downloadDescriptor(outbound: Outbound, address: string) {
  const { bytes, url } = await outbound.call(address, {}, readWhole)

  /** Fetches a file beside the descriptor. Undefined if the server says that there is none. */
  async function sibling(name: string): Promise<Uint8Array | undefined> {
    const [source, siblingUrl] = [new URL(address), new URL(name, url)]
    if (siblingUrl.origin === source.origin) {
      siblingUrl.username = source.username
      siblingUrl.password = source.password
    }
    return outbound.call(siblingUrl.href, {}, async (response) =>
      response.status === 200 || isTransientStatus(response.status)
        ? (await readWhole(response)).bytes
        : undefined,
    )
  }
  return { bytes, url, sibling }
}

async function readWhole({ url, status, body }: OutboundResponse) {
  if (status === 200) return { bytes: await buffer(body), url }
  const advice = status === 401 ? ' Put a valid name and password in the URL.' : ''
  throw new OrielError('unreachable', `${url} answered with status ${status}.${advice}`)
}
