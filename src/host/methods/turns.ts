import { OrielError } from '../../model/error.ts'
import { createSemaphore, type Semaphore } from '../../model/semaphore.ts'
import type { BridgeCall } from '../frame/method.ts'

// A browser has six connections to a server over HTTP/1.1. Calls that can be slow must leave some
// for the page itself, and one app's must leave one for the other apps.
const ofPage = createSemaphore(4)
const ofApps = new Map<string, Semaphore>()
const CALLS_PER_APP = 3
const MAX_WAIT_MS = 30_000

/** Runs the slow part of the method `name`, once the app and the page have a connection to spare. */
export function inTurn<Result>(
  { frame, session }: BridgeCall,
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  async function holding(semaphore: Semaphore, next: () => Promise<Result>): Promise<Result> {
    if (await semaphore.acquire(MAX_WAIT_MS)) return next().finally(semaphore.release)
    const message = `${name}: too many calls are waiting. This one was not sent.`
    throw new OrielError('rate-limited', message)
  }

  const ofApp = ofApps.get(frame.module.app.key) ?? createSemaphore(CALLS_PER_APP)
  ofApps.set(frame.module.app.key, ofApp)
  return holding(ofApp, () =>
    holding(ofPage, async () => {
      // The frame may have ended meanwhile, and its viewer with it.
      session.signal.throwIfAborted()
      return work()
    }),
  )
}
