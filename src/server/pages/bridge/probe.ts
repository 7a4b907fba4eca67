import { LRUCache } from 'lru-cache'
import { OrielError } from '../../../model/error.ts'
import { type Fault, redirectFault } from '../../../model/fault.ts'
import type { Deps } from '../../core/deps.ts'
import type { OutboundResponse } from '../../lib/outbound/client.ts'
import { headerForbiddingFrames } from './framing.ts'

const DEADLINE_MS = 5000
const CACHE_MS = 60_000
/** The Retry button bypasses the cache, but visitors must not be able to flood an app with it. */
const MIN_AGE_FOR_REFRESH_MS = 1000
const FRAME_HEADERS = {
  accept: 'text/html,*/*',
  'sec-fetch-dest': 'iframe',
  'sec-fetch-site': 'cross-site',
}

/** Fetches a frame's URL to see the status and headers that a browser hides from the host. */
export function createProber({ outbound, settings }: Deps<'outbound' | 'settings'>) {
  const results = new LRUCache<string, { at: number; fault: Promise<Fault | undefined> }>({
    max: 10_000,
    ttl: CACHE_MS,
  })

  return function probe(
    url: string,
    { fresh, embedder }: { fresh: boolean; embedder?: string },
    /** A signed URL differs each time, so it is made only on a cache miss. */
    sign = async () => url,
  ): Promise<Fault | undefined> {
    const host = settings.embedOrigins.find((origin) => origin === embedder) ?? settings.origin
    const id = `${host} ${url}`
    const cached = results.get(id)
    if (cached && !(fresh && Date.now() - cached.at > MIN_AGE_FOR_REFRESH_MS)) return cached.fault
    const fault = sign()
      .then((signed) =>
        outbound.call(signed, { headers: FRAME_HEADERS, deadlineMs: DEADLINE_MS }, (answer) =>
          faultInAnswer(url, host, answer),
        ),
      )
      .catch(faultInError)
    results.set(id, { at: Date.now(), fault })
    return fault
  }
}

function faultInAnswer(url: string, host: string, answer: OutboundResponse): Fault | undefined {
  const { status, headers } = answer
  const page = new URL(answer.url)
  if (status >= 400)
    return { kind: 'http-error', detail: `${page.origin} answered with HTTP status ${status}.` }
  const header = headerForbiddingFrames(headers, page, new URL(host))
  if (header)
    return { kind: 'framing-forbidden', detail: `${page.origin} sends “${header.slice(0, 300)}”.` }
  const { origin } = new URL(url)
  return page.origin === origin ? undefined : redirectFault(origin, page.origin)
}

function faultInError(error: unknown): Fault | undefined {
  if (!(error instanceof OrielError)) throw error
  // If the registry may not call the address, that says nothing about the app.
  return error.code === 'unreachable' ? { kind: 'unreachable', detail: error.message } : undefined
}
