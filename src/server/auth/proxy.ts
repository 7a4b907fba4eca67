import { getConnInfo } from '@hono/node-server/conninfo'
import type { Context } from 'hono'
import { OrielError } from '../../model/error.ts'
import { isInRanges } from '../http/client-address.ts'
import { isUsername } from './username.ts'

export interface ProxySettings {
  kind: 'proxy'
  header: string
  /** The CIDR ranges that the proxy connects from. */
  ranges: string[]
}

/** The user that a trusted reverse proxy vouches for. From anyone else, the header means nothing. */
export function nameFromProxy(c: Context, { header, ranges }: ProxySettings): string | undefined {
  const name = c.req.header(header)
  const peer = name && getConnInfo(c).remote.address
  if (!peer || !isInRanges(peer, ranges)) return undefined
  if (isUsername(name)) return name
  throw new OrielError('forbidden', `The proxy’s ${header} header cannot be an account’s name.`)
}
