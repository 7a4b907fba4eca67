const FIRST_DELAY_MS = 500
const MAX_DELAY_MS = 15_000
const LATE_FACTOR = 20

export interface Backoff {
  /** Notes a failure. The retry runs after a growing delay, or at once when the network returns. */
  schedule(): void
  /** The same with much longer delays, for a retry that is costly and may well be of no use. */
  scheduleLate(): void
  /** Runs the scheduled retry now, if there is one. */
  hurry(): void
  /** Drops the scheduled retry, and forgets the failures. */
  reset(): void
}

export function createBackoff(retry: () => void): Backoff {
  let failures = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  function cancel(): void {
    clearTimeout(timer)
    timer = undefined
    removeEventListener('online', hurry)
  }
  function hurry(): void {
    if (timer === undefined) return
    cancel()
    retry()
  }

  function schedule(factor: number): void {
    if (timer !== undefined) return
    const delayMs = factor * Math.min(FIRST_DELAY_MS * 2 ** failures++, MAX_DELAY_MS)
    // The jitter keeps all pages from coming back at once after a server restarts.
    timer = setTimeout(hurry, delayMs * (0.5 + Math.random()))
    addEventListener('online', hurry)
  }

  return {
    hurry,
    schedule: () => schedule(1),
    scheduleLate: () => schedule(LATE_FACTOR),
    reset() {
      cancel()
      failures = 0
    },
  }
}
