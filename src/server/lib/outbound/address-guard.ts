import type { LookupAddress } from 'node:dns'
import { lookup } from 'node:dns/promises'
import { isIP } from 'node:net'
import ipaddr from 'ipaddr.js'
import { OrielError } from '../../../model/error.ts'
import { withoutBrackets } from '../../../model/urls.ts'

/** The networks that outbound calls may use. Each value includes the ones before it. */
export type AllowedNetworks = 'public' | 'loopback' | 'private'
export type Resolver = (hostname: string) => Promise<LookupAddress[]>

/** What the guard needs to decide whether the server may call a hostname. */
export interface AddressPolicy {
  allowedNetworks: AllowedNetworks
  resolve: Resolver
}

export const systemResolver: Resolver = (hostname) => lookup(hostname, { all: true })

const LOOPBACK: LookupAddress[] = [
  { address: '127.0.0.1', family: 4 },
  { address: '::1', family: 6 },
]

/** Link-local addresses, where clouds keep their metadata services, are in no list. */
const RANGES: Record<AllowedNetworks, string[]> = {
  public: ['unicast'],
  loopback: ['unicast', 'loopback'],
  private: ['unicast', 'loopback', 'private', 'uniqueLocal', 'carrierGradeNat'],
}

export function checkAddress(address: string, allowedNetworks: AllowedNetworks): void {
  if (RANGES[allowedNetworks].includes(ipaddr.process(address).range())) return
  throw new OrielError(
    'address-refused',
    `${address} is not a public address, and this server may not call it.`,
  )
}

/** Browsers resolve every *.localhost name to loopback, but some system resolvers do not. */
export const isLocalhost = (hostname: string) => /(^|\.)localhost\.?$/.test(hostname)

/** Resolves `hostname`, and throws if any of its addresses is not allowed. */
export async function resolveChecked(
  hostname: string,
  { allowedNetworks, resolve }: AddressPolicy,
) {
  const addresses = await addressesOf(withoutBrackets(hostname), resolve)
  for (const { address } of addresses) checkAddress(address, allowedNetworks)
  return addresses
}

async function addressesOf(host: string, resolve: Resolver): Promise<LookupAddress[]> {
  if (isIP(host)) return [{ address: host, family: isIP(host) }]
  return isLocalhost(host) ? LOOPBACK : resolve(host)
}
