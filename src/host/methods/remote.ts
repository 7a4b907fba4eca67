import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { createSemaphore, type Semaphore } from '../../model/semaphore.ts'
import type { MethodTable } from '../frame/method.ts'
import { SERVER_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'

// A browser has six connections to a server over HTTP/1.1. Calls to a slow service must leave some
// for the page itself, and one app's must leave one for the other apps.
const ofPage = createSemaphore(4)
const ofApps = new Map<string, Semaphore>()
const CALLS_PER_APP = 3
const MAX_WAIT_MS = 30_000

async function inTurn<Result>(semaphore: Semaphore, work: () => Promise<Result>): Promise<Result> {
  if (await semaphore.acquire(MAX_WAIT_MS)) return work().finally(semaphore.release)
  throw new OrielError('rate-limited', 'remote: too many calls are waiting. This one was not sent.')
}

const callOptions = object({
  method: v.optional(text(16)),
  body: v.optional(json),
  headers: v.optional(json),
})

export const remote: MethodTable['remote'] = {
  args: [
    ['name', text(64)],
    ['path', v.optional(v.pipe(v.string(), v.maxLength(MAX_URL_LENGTH)))],
    ['options', v.optional(callOptions)],
  ],
  cost: SERVER_COST,
  actsForViewer: true,
  uses: 'remote',
  handle({ frame, session, runtime }, name, path = '', options = {}) {
    // An author who is used to `fetch` would otherwise wonder why the service never sees them.
    if ('headers' in options)
      throw new OrielError('invalid-argument', 'remote: headers are declared in the descriptor.')
    const { method, body } = options
    const asText = typeof body === 'string' ? body : JSON.stringify(body ?? undefined)
    const ofApp = ofApps.get(frame.module.app.key) ?? createSemaphore(CALLS_PER_APP)
    ofApps.set(frame.module.app.key, ofApp)

    return inTurn(ofApp, () =>
      inTurn(ofPage, async () => {
        // The frame may have ended meanwhile, and its viewer with it.
        session.signal.throwIfAborted()
        return runtime.driver.remote(frame, { name, path, method, body: asText })
      }),
    )
  },
}
