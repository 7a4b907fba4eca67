import type { Dispatcher } from 'undici'
import { messageOf, OrielError } from '../../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../../model/limits.ts'
import { isHttp, parseUrl, withoutCredentials } from '../../../model/urls.ts'
import { type AllowedNetworks, resolveChecked, systemResolver } from './address-guard.ts'
import { basicAuthOf } from './basic-auth.ts'
import { readBody } from './body.ts'
import { createTransport, type OutgoingRequest, type Transport } from './transport.ts'

const DEADLINE_MS = 10_000
const MAX_REDIRECTS = 5
/** An archive's hash covers the file itself, so no encoding is requested. Any is still decoded. */
const DEFAULT_HEADERS = { 'user-agent': 'Oriel', 'accept-encoding': 'identity' }

export interface OutboundCall {
  method?: OutgoingRequest['method']
  /** Names are in lower case. The headers are dropped at a redirect to another origin. */
  headers?: Record<string, string>
  body?: OutgoingRequest['body']
  /** False makes a redirect the answer, as it always is for other methods than GET. */
  followsRedirects?: boolean
  deadlineMs?: number
  /** The limit on the size of the response's body, once decoded. */
  maxBytes?: number
  signal?: AbortSignal
}

export interface OutboundResponse {
  /** The address that answered, after redirects. It holds no credentials. */
  url: string
  status: number
  headers: Dispatcher.ResponseData['headers']
  body: AsyncIterable<Uint8Array>
}

/** The client through which the server calls other servers. Every call passes the address guard. */
export interface Outbound extends Omit<Transport, 'send'> {
  /** Only a GET follows redirects. Any part of the body that `use` does not read is discarded. */
  call<Result>(
    url: string,
    call: OutboundCall,
    use: (response: OutboundResponse) => Result | Promise<Result>,
  ): Promise<Result>
  /** Returns a checked address, for a program such as git that opens its own connection. */
  addressOf(hostname: string): Promise<string>
}

export function createOutbound(
  allowedNetworks: AllowedNetworks,
  resolve = systemResolver,
): Outbound {
  const policy = { allowedNetworks, resolve }
  const { send, ...transport } = createTransport(policy)

  async function follow(start: string, call: OutboundCall, signal: AbortSignal) {
    const { method = 'GET', body, followsRedirects = true } = call
    let url = parseUrl(start)
    let headers = call.headers
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects += 1) {
      if (!url || !isHttp(url)) throw new Error('it does not lead to an http(s) URL')
      const authorization = basicAuthOf(url)
      if (authorization) headers = { authorization, ...headers }
      url = new URL(withoutCredentials(url.href))

      const sent = { method, body, signal, headers: { ...DEFAULT_HEADERS, ...headers } }
      const response = await send(url, sent)
      const location = method === 'GET' && followsRedirects && redirectIn(response)
      if (!location) return { url, response }
      discard(response)
      const next = parseUrl(location, url.href)
      if (next?.origin !== url.origin) headers = undefined
      url = next
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
  }

  return {
    ...transport,
    async call(address, call, use) {
      const { deadlineMs = DEADLINE_MS, maxBytes = MAX_DESCRIPTOR_BYTES } = call
      const deadline = AbortSignal.timeout(deadlineMs)
      const signal = call.signal ? AbortSignal.any([deadline, call.signal]) : deadline
      const fail = (error: unknown): never => {
        if (error instanceof OrielError) throw error
        const cause = deadline.aborted
          ? `no answer came within ${deadlineMs / 1000} s`
          : messageOf(error instanceof AggregateError ? error.errors[0] : error)
        const origin = parseUrl(address)?.origin ?? 'The address'
        throw new OrielError('unreachable', `${origin} cannot be reached: ${cause}.`)
      }
      const { url, response } = await follow(address, call, signal).catch(fail)
      const { statusCode: status, headers } = response
      async function* read() {
        try {
          yield* readBody({ url, headers, body: response.body }, maxBytes)
        } catch (error) {
          fail(error)
        }
      }
      try {
        return await use({ url: url.href, status, headers, body: read() })
      } finally {
        discard(response)
      }
    },
    async addressOf(hostname) {
      const [first] = await resolveChecked(hostname, policy)
      if (!first) throw new OrielError('unreachable', `${hostname} has no address.`)
      return first.address
    },
  }
}

function redirectIn({ statusCode, headers }: Dispatcher.ResponseData): string | undefined {
  if (statusCode < 300 || statusCode >= 400) return undefined
  const [location] = [headers.location].flat()
  // Some servers put unescaped UTF-8 in `Location`, and headers are read as Latin-1.
  return location?.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

function discard(response: Dispatcher.ResponseData): void {
  response.body.on('error', () => {}).destroy()
}
