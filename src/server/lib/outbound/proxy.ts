import { isIP, isIPv6 } from 'node:net'
import { type Dispatcher, ProxyAgent } from 'undici'
import { messageOf, OrielError } from '../../../model/error.ts'
import { withoutBrackets } from '../../../model/urls.ts'
import { type AddressPolicy, isLocalhost, resolveChecked } from './address-guard.ts'
import { basicAuthOf } from './basic-auth.ts'
import type { OutboundProxy } from './proxy-settings.ts'
import type { OutgoingRequest } from './transport.ts'

export interface ProxyRoute {
  proxy: OutboundProxy
  /** The checked address to ask the proxy for. If absent, the proxy gets the URL's hostname. */
  address?: string
}

/**
 * Applies the address guard to a call through a proxy. The proxy could resolve a name to a private
 * address where this server did not, so it is given the name only if private addresses are allowed.
 */
export async function routeThrough(
  proxy: OutboundProxy,
  { hostname }: URL,
  { allowedNetworks, resolve }: AddressPolicy,
): Promise<ProxyRoute> {
  const resolveOrNone = (name: string) => resolve(name).catch(() => [])
  const found = await resolveChecked(hostname, { allowedNetworks, resolve: resolveOrNone })
  const isFixed = isIP(withoutBrackets(hostname)) || isLocalhost(hostname)
  if (isFixed || allowedNetworks === 'private') return { proxy }
  // Prefer IPv4, because the proxy may have no IPv6.
  const address = (found.find(({ family }) => family === 4) ?? found[0])?.address
  if (address) return { proxy, address }
  throw new OrielError(
    'unreachable',
    `${hostname} has no address here, so it cannot be checked before the proxy is asked. Correct the name, or have the operator leave that check to the proxy with --allow-private-addresses.`,
  )
}

/** Creates an agent for one request. Destroying it is the only way to stop waiting for a tunnel. */
export function createProxyAgent({ proxy, address }: ProxyRoute, { hostname }: URL): ProxyAgent {
  return new ProxyAgent({
    uri: proxy.url.href,
    token: basicAuthOf(proxy.url),
    // Without a tunnel, the proxy would replace the `Host` header with the address.
    proxyTunnel: Boolean(address),
    requestTls: address ? { servername: hostname } : undefined,
  })
}

export async function requestThrough(
  agent: ProxyAgent,
  { proxy, address }: ProxyRoute,
  url: URL,
  options: OutgoingRequest,
): Promise<Dispatcher.ResponseData> {
  const asked = new URL(url.origin)
  if (address) asked.hostname = isIPv6(address) ? `[${address}]` : address
  const path = url.pathname + url.search
  const headers = { ...options.headers, host: url.host }
  return agent.request({ ...options, origin: asked.origin, path, headers }).catch((error) => {
    const cause = messageOf(error)
    const advice = address && cause.includes('(403)') ? TUNNEL_ADVICE : USUAL_ADVICE
    throw new Error(`through the proxy in ${proxy.variable}, "${cause}". ${advice}`)
  })
}

const USUAL_ADVICE = 'The operator can correct that variable, or list the host in NO_PROXY'
const TUNNEL_ADVICE =
  'The operator can let the proxy open tunnels to addresses, or have it asked for names with --allow-private-addresses'
