import { isIP, type LookupFunction } from 'node:net'
import type { Readable } from 'node:stream'
import { Agent, type Dispatcher, request } from 'undici'
import { withoutBrackets } from '../../../model/urls.ts'
import { type AddressPolicy, checkAddress, resolveChecked } from './address-guard.ts'
import { createProxyAgent, type ProxyRoute, requestThrough, routeThrough } from './proxy.ts'
import { findProxy } from './proxy-settings.ts'

/** The wait before the next address is tried. Node's 250 ms is too short for a distant server. */
const ADDRESS_TIMEOUT_MS = 2000

export interface OutgoingRequest {
  method: 'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  headers: Record<string, string>
  body?: string | Readable
  signal: AbortSignal
}

/** Sends single requests, directly or through a proxy, if the address guard allows them. */
export interface Transport {
  send(url: URL, request: OutgoingRequest): Promise<Dispatcher.ResponseData>
  /** Undefined if the URL needs no proxy. Throws if the guard forbids a proxied address. */
  proxyRouteTo(url: URL): Promise<ProxyRoute | undefined>
  /** Adds an entry in the format of `NO_PROXY`. */
  skipProxyFor(entry: string): void
  close(): Promise<void>
}

export function createTransport(policy: AddressPolicy): Transport {
  // The check is inside the socket's own DNS look-up, so a name cannot be rebound after it.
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

/** Rejects on abort, since a DNS look-up and undici's wait for a tunnel both ignore signals. */
function unlessAborted<Result>(work: Promise<Result>, { signal }: OutgoingRequest) {
  return new Promise<Result>((resolve, reject) => {
    const abort = () => reject(signal.reason)
    if (signal.aborted) abort()
    signal.addEventListener('abort', abort)
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
  })
}
