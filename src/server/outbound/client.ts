import { isIP, type LookupFunction } from 'node:net'
import { Agent, type Dispatcher, request } from 'undici'
import { messageOf, OrielError } from '../../model/error.ts'
import { MAX_DESCRIPTOR_BYTES } from '../../model/limits.ts'
import { isHttp, parseUrl } from '../../model/urls.ts'
import {
  checkAddress,
  type Reach,
  type Resolver,
  resolveChecked,
  systemResolver,
} from './address-guard.ts'

const DEADLINE_MS = 10_000
const MAX_REDIRECTS = 5
/** How long an address has before the next is tried. Node's 250 ms is too short for a far one. */
const ADDRESS_PATIENCE_MS = 2000

export interface OutboundCall {
  method?: 'GET' | 'POST'
  headers?: Record<string, string>
  body?: string
  deadlineMs?: number
  /** The most that the answer's body may hold. */
  maxBytes?: number
  signal?: AbortSignal
}

export interface OutboundAnswer {
  /** The address that answered, after redirects. */
  url: string
  status: number
  headers: Dispatcher.ResponseData['headers']
  body: AsyncIterable<Uint8Array>
}

/** The one way in which the server calls out. */
export interface Outbound {
  /** Only a GET follows redirects. Whatever of the body `use` leaves unread is dropped. */
  call<Result>(
    url: string,
    call: OutboundCall,
    use: (answer: OutboundAnswer) => Result | Promise<Result>,
  ): Promise<Result>
  /** The checked address that a program which opens its own connection, as git does, must use. */
  addressOf(hostname: string): Promise<string>
  close(): Promise<void>
}

export function createOutbound(reach: Reach, resolve: Resolver = systemResolver): Outbound {
  // Checking inside the socket's own look-up leaves no gap for a name to change its address.
  const lookup: LookupFunction = (hostname, _, done) => {
    resolveChecked(hostname, reach, resolve).then(
      (addresses) => done(null, addresses),
      (error: Error) => done(error, []),
    )
  }
  const dispatcher = new Agent({
    connect: {
      lookup,
      autoSelectFamily: true,
      autoSelectFamilyAttemptTimeout: ADDRESS_PATIENCE_MS,
    },
  })

  async function follow(
    start: string,
    { method = 'GET', headers, body }: OutboundCall,
    signal: AbortSignal,
  ) {
    let url = parseUrl(start)
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects += 1) {
      if (!url || !isHttp(url)) throw new Error('it does not lead to an http(s) URL')
      const literal = url.hostname.replace(/^\[|\]$/g, '')
      if (isIP(literal)) checkAddress(literal, reach)

      const response = await request(url, {
        dispatcher,
        signal,
        method,
        body,
        headers: { 'user-agent': 'Oriel', ...headers },
      })
      const { location } = response.headers
      const isRedirect = response.statusCode >= 300 && response.statusCode < 400
      if (method !== 'GET' || !isRedirect || typeof location !== 'string')
        return { url: url.href, response }
      discard(response)
      url = parseUrl(location, url.href)
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
  }

  return {
    async call(url, call, use) {
      const { deadlineMs = DEADLINE_MS, maxBytes = MAX_DESCRIPTOR_BYTES } = call
      const deadline = AbortSignal.timeout(deadlineMs)
      const signal = call.signal ? AbortSignal.any([deadline, call.signal]) : deadline
      const fail = (error: unknown): never => {
        if (error instanceof OrielError) throw error
        const cause = deadline.aborted
          ? `no answer came within ${deadlineMs / 1000} s`
          : causeOf(error)
        throw new OrielError(
          'unreachable',
          `${parseUrl(url)?.origin ?? 'The address'} cannot be reached: ${cause}.`,
        )
      }
      const { url: finalUrl, response } = await follow(url, call, signal).catch(fail)
      try {
        return await use({
          url: finalUrl,
          status: response.statusCode,
          headers: response.headers,
          body: capped(response, maxBytes, fail),
        })
      } finally {
        discard(response)
      }
    },
    async addressOf(hostname) {
      const literal = hostname.replace(/^\[|\]$/g, '')
      const itself: Resolver = async () => [{ address: literal, family: isIP(literal) }]
      const [first] = await resolveChecked(hostname, reach, isIP(literal) ? itself : resolve)
      if (!first) throw new OrielError('unreachable', `${hostname} has no address.`)
      return first.address
    },
    close: () => dispatcher.destroy(),
  }
}

async function* capped(
  response: Dispatcher.ResponseData,
  maxBytes: number,
  fail: (error: unknown) => never,
): AsyncIterable<Uint8Array> {
  const tooLarge = () =>
    new OrielError('too-large', `The download is over the limit of ${maxBytes / 1024 / 1024} MB.`)
  if (Number(response.headers['content-length']) > maxBytes) throw tooLarge()
  let size = 0
  try {
    for await (const chunk of response.body as AsyncIterable<Uint8Array>) {
      size += chunk.length
      if (size > maxBytes) throw tooLarge()
      yield chunk
    }
  } catch (error) {
    fail(error)
  }
}

function discard(response: Dispatcher.ResponseData): void {
  response.body.on('error', () => {}).destroy()
}

function causeOf(error: unknown): string {
  return messageOf(error instanceof AggregateError ? error.errors[0] : error)
}
