import { afterEach, expect, test, vi } from 'vitest'
import { createBackoff } from './backoff.ts'

afterEach(() => {
  vi.useRealTimers()
  vi.restoreAllMocks()
  vi.unstubAllGlobals()
})

/** A retry that always fails, and notes the second at which it ran. */
function keepFailing() {
  vi.useFakeTimers({ now: 0 })
  vi.spyOn(Math, 'random').mockReturnValue(0.5)
  const window = new EventTarget()
  for (const name of ['addEventListener', 'removeEventListener'])
    vi.stubGlobal(name, window[name].bind(window))
  const seconds = []
  const backoff = createBackoff(() => {
    seconds.push(Date.now() / 1000)
    backoff.schedule()
  })
  backoff.schedule()
  return { backoff, seconds, goOnline: () => window.dispatchEvent(new Event('online')) }
}

test('the delay doubles up to 15 seconds, and the network’s return cuts it short', () => {
  const { seconds, goOnline } = keepFailing()
  vi.advanceTimersByTime(50_000)
  goOnline()
  expect(seconds).toEqual([0.5, 1.5, 3.5, 7.5, 15.5, 30.5, 45.5, 50])
})

test('a reset drops the retry, and the next delay is short again', () => {
  const { backoff, seconds, goOnline } = keepFailing()
  vi.advanceTimersByTime(2000)
  backoff.reset()
  goOnline()
  vi.advanceTimersByTime(8000)
  backoff.schedule()
  vi.advanceTimersByTime(500)
  expect(seconds).toEqual([0.5, 1.5, 10.5])
})
