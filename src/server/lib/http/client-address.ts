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

/** The nearest hop that is not a trusted proxy. IPv6 is cut to the /64, which one site owns. */
export function clientAddress(c: Context, trustedProxies: string[]): string {
  const hops = c.req.header('x-forwarded-for')?.match(/[^\s,]+/g) ?? []
  let address = getConnInfo(c).remote.address ?? ''
  while (isInRanges(address, trustedProxies)) {
    const earlier = addressIn(hops.pop() ?? '')
    // Hops before one that is no address, such as `unknown`, may be forged by the client.
    if (!earlier) break
    address = earlier
  }
  return ipaddr.isValid(address) ? ipaddr.process(address).toByteArray().slice(0, 8).join() : ''
}

/** Some proxies add the client's port, with or without brackets around an IPv6 address. */
function addressIn(hop: string): string | undefined {
  return [hop, hop.replace(/:\d+$/, '')].map(withoutBrackets).find(isIP)
}
