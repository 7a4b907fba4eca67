import { median } from '../../lib/statistics.mjs'
import { nextFrame, now } from './shared.mjs'

/**
 * @typedef {(name: string, data: Record<string, number>) => Promise<unknown>} Call
 * @typedef {{ app: number, startedAt: number, scriptAt: number, contextAt: number }} Arrival
 */

// Together, these stay inside the burst that Oriel allows a frame.
const WARM_UP_BATCHES = 5
const BATCHES = 15
const CALLS_IN_A_BATCH = 20

const scriptAt = now()

/**
 * The app that every contender shows. It starts once it has its context, tells the observer in the
 * host page, and then answers the observer's questions.
 * @param {import('./shared.mjs').Context} context
 * @param {Call} call Resolves when the host has answered.
 */
export function runGuest({ repo }, call) {
  const contextAt = now()
  if (!repo) throw new Error('The context names no repository.')
  document.querySelector('output')?.append(repo.fullName)

  const answers = { nextFrame, roundTrip: () => timeCalls(call) }
  const { port1, port2 } = new MessageChannel()
  /** @param {MessageEvent<keyof typeof answers>} question */
  port1.onmessage = ({ data }) =>
    answers[data]().then(
      (value) => port1.postMessage({ value }),
      (error) => port1.postMessage({ error: String(error) }),
    )

  const app = Number(/(\d+)\.localhost$/.exec(location.hostname)?.[1])
  /** @type {Arrival} */
  const arrival = { app, startedAt: performance.timeOrigin, scriptAt, contextAt }
  parent.postMessage({ arrival }, '*', [port2])
}

/**
 * One call is shorter than a few ticks of the browser's clock, so they are timed in batches.
 * @param {Call} call
 */
async function timeCalls(call) {
  const means = []
  for (let batch = 0; batch < WARM_UP_BATCHES + BATCHES; batch++) {
    const start = now()
    for (let count = 0; count < CALLS_IN_A_BATCH; count++) await call('tick', { batch, count })
    means.push((now() - start) / CALLS_IN_A_BATCH)
  }
  return median(means.slice(WARM_UP_BATCHES))
}
