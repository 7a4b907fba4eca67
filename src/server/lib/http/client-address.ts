import { isIP } from 'node:net'
import { getConnInfo } from '@hono/node-server/conninfo'
import type { Context } from 'hono'
import ipaddr from 'ipaddr.js'
import { withoutBrackets } from '../../../model/urls.ts'

export function isInRanges(address: string, ranges: string[]): boolean {
  if (!ipaddr.isValid(address)) return false
  const trusted = ranges.map((range) => ipaddr.parseCIDR(range))
  return ipaddr.subnetMatch(ipaddr.process(address), { trusted }) === 'trusted'
}

/** The nearest address that is not a trusted proxy's. Of IPv6 only the /64, as one site has all of it. */
export function clientAddress(c: Context, trustedProxies: string[]): string {
  const hops = c.req.header('x-forwarded-for')?.match(/[^\s,]+/g) ?? []
  let address = getConnInfo(c).remote.address ?? ''
  while (isInRanges(address, trustedProxies)) {
    const earlier = addressIn(hops.pop() ?? '')
    // What stands before a hop such as `unknown` is the visitor's own word.
    if (!earlier) break
    address = earlier
  }
  return ipaddr.isValid(address) ? ipaddr.process(address).toByteArray().slice(0, 8).join() : ''
}

/** Some proxies add the visitor's port, with or without brackets around an IPv6 address. */
function addressIn(hop: string): string | undefined {
  return [hop, hop.replace(/:\d+$/, '')].map(withoutBrackets).find(isIP)
}
