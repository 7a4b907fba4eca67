import type { Fault } from '../../model/fault.ts'
import type { Caller, Driver } from './driver.ts'

const UNREACHABLE: Fault = { kind: 'unreachable', detail: 'This browser cannot connect to it.' }

interface Suspect {
  /** The iframe's own URL, which for a Connect app is signed. */
  url: string
  hasLoaded: boolean
  /** Set on a retry, when the registry's cached answer will not do. */
  fresh: boolean
  signal: AbortSignal
}

/**
 * Finds out why a frame's page fails. The registry sees statuses and headers. Whether the page can be
 * reached is for the browser to say, since the viewer may be on another network, or on none.
 */
export async function diagnose(
  driver: Driver,
  caller: Caller,
  suspect: Suspect,
): Promise<Fault | undefined> {
  const fault = await driver.probe(caller, { fresh: suspect.fresh }).catch(() => undefined)
  if (fault && fault.kind !== 'unreachable') return fault
  if (await canFetch(suspect)) return undefined
  const { url, hasLoaded, signal } = suspect
  if (signal.aborted || !navigator.onLine || !(await mayBeRefused(url))) return fault ?? UNREACHABLE
  // In Firefox every failure looks like a refusal, but there an error page fires no `load`.
  return hasLoaded ? undefined : fault
}

function canFetch({ url, hasLoaded, signal }: Suspect): Promise<boolean> {
  // A server that hangs on the page may still be quick to turn down another kind of request.
  const method = hasLoaded ? 'HEAD' : 'GET'
  const request = { mode: 'no-cors', credentials: 'omit', referrerPolicy: 'no-referrer' } as const
  // With the cache, this would wait behind the frame's own request for as long as that hangs.
  return fetch(url, { ...request, method, signal, cache: 'no-store' }).then(Boolean, () => false)
}

/**
 * A fetch fails in the same way whether nobody answered, or the browser kept the answer from this
 * page, as `Cross-Origin-Resource-Policy` makes it do. An `EventSource` tells the two apart: it
 * tries to connect again after the first, and closes after the second.
 */
function mayBeRefused(url: string): Promise<boolean> {
  const source = new EventSource(url)
  return new Promise<boolean>((resolve) => {
    source.onopen = source.onerror = () => resolve(source.readyState !== EventSource.CONNECTING)
  }).finally(() => source.close())
}
