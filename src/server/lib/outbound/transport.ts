import { isIP, type LookupFunction } from 'node:net'
import { Agent, type Dispatcher, request } from 'undici'
import { withoutBrackets } from '../../../model/urls.ts'
import { type AddressPolicy, checkAddress, resolveChecked } from './address-guard.ts'
import { createProxyAgent, type ProxyRoute, requestThrough, routeThrough } from './proxy.ts'
import { findProxy } from './proxy-settings.ts'

/** How long an address has before the next is tried. Node's 250 ms is too short for a far one. */
const ADDRESS_TIMEOUT_MS = 2000

export interface OutgoingRequest {
  method: 'GET' | 'POST'
  headers: Record<string, string>
  body?: string
  signal: AbortSignal
}

/** Carries single requests past the address guard, directly or through a proxy. */
export interface Transport {
  send(url: URL, request: OutgoingRequest): Promise<Dispatcher.ResponseData>
  /** Undefined if the URL is reached directly. Refuses an address that the guard forbids. */
  proxyRouteTo(url: URL): Promise<ProxyRoute | undefined>
  /** Takes an entry like those of `NO_PROXY`. */
  skipProxyFor(entry: string): void
  close(): Promise<void>
}

export function createTransport(policy: AddressPolicy): Transport {
  // Checking inside the socket's own look-up leaves no gap for a name to change its address.
  const lookup: LookupFunction = (hostname, _, done) => {
    resolveChecked(hostname, policy).then(
      (addresses) => done(null, addresses),
      (error: Error) => done(error, []),
    )
  }
  const direct = new Agent({
    connect: { lookup, autoSelectFamily: true, autoSelectFamilyAttemptTimeout: ADDRESS_TIMEOUT_MS },
  })
  const proxyAgents = new Set<Dispatcher>()
  const skipped: string[] = []

  async function proxyRouteTo(url: URL): Promise<ProxyRoute | undefined> {
    const proxy = findProxy(url, process.env, skipped)
    return proxy && routeThrough(proxy, url, policy)
  }

  function sendDirectly(url: URL, outgoing: OutgoingRequest) {
    const host = withoutBrackets(url.hostname)
    if (isIP(host)) checkAddress(host, policy.allowedNetworks)
    return request(url, { ...outgoing, dispatcher: direct })
  }

  async function sendThrough(route: ProxyRoute, url: URL, outgoing: OutgoingRequest) {
    if (direct.destroyed) throw new Error('the server is stopping')
    const agent = createProxyAgent(route, url)
    proxyAgents.add(agent)
    const release = () => void (proxyAgents.delete(agent) && agent.destroy())
    try {
      const response = await unlessAborted(requestThrough(agent, route, url, outgoing), outgoing)
      response.body.once('close', release)
      return response
    } catch (error) {
      release()
      throw error
    }
  }

  return {
    async send(url, outgoing) {
      const route = await unlessAborted(proxyRouteTo(url), outgoing)
      return route ? sendThrough(route, url, outgoing) : sendDirectly(url, outgoing)
    },
    proxyRouteTo,
    skipProxyFor: (entry) => void skipped.push(entry),
    async close() {
      await Promise.all([direct, ...proxyAgents].map((agent) => agent.destroy()))
    },
  }
}

/** Neither a look-up nor undici's wait for a tunnel heeds a signal. */
function unlessAborted<Result>(work: Promise<Result>, { signal }: OutgoingRequest) {
  return new Promise<Result>((resolve, reject) => {
    const abort = () => reject(signal.reason)
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}
