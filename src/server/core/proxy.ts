import { isUtf8 } from 'node:buffer'
import { getConnInfo } from '@hono/node-server/conninfo'
import type { Context } from 'hono'
import { decodeSegment } from '../../model/address.ts'
import { OrielError } from '../../model/error.ts'
import { isInRanges } from '../lib/http/client-address.ts'
import { findOwner, toUser } from './accounts.ts'
import type { Deps } from './deps.ts'
import type { AuthProxySettings } from './settings.ts'
import { closestName, toUsername, USERNAME_RULE } from './username.ts'

/** The username that a trusted reverse proxy sends. From any other peer, the header is ignored. */
export function nameFromProxy(
  c: Context,
  { header, ranges }: AuthProxySettings,
): string | undefined {
  const value = c.req.header(header)
  const peer = value && getConnInfo(c).remote.address
  if (!peer || !isInRanges(peer, ranges)) return undefined
  const name = toUsername(decodeHeader(value))
  if (name) return name
  throw new OrielError(
    'forbidden',
    `The proxy’s ${header} header cannot be an account’s name. ${USERNAME_RULE}`,
  )
}

/** Finds or creates the account of someone whom the proxy names. */
export async function userFromProxy({ store, forge }: Deps<'store' | 'forge'>, name: string) {
  const known = await findOwner(store, name)
  if (known?.isApproved) return toUser(known)
  // A proxy may pass a name on as it was typed, and another case must not undo a disabling.
  const disabled = await store
    .selectFrom('accounts')
    .innerJoin('users', 'users.id', 'accounts.userId')
    .select('username')
    .where('disabledAt', 'is not', null)
    .execute()
  const names = disabled.map(({ username }) => username)
  return closestName(name, names) ? undefined : forge.ensureUser(name)
}

/** Node reads a header as Latin-1, but a proxy may also send UTF-8 or percent-encoding. */
function decodeHeader(value: string): string {
  const bytes = Buffer.from(value, 'latin1')
  return decodeSegment(isUtf8(bytes) ? bytes.toString() : value)
}
