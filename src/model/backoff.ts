const FIRST_DELAY_MS = 500
const MAX_DELAY_MS = 15_000

export interface Backoff {
  /** Notes a failure. The retry runs after a growing delay, or at once when the network returns. */
  schedule(): void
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

  return {
    hurry,
    schedule() {
      if (timer !== undefined) return
      const delayMs = Math.min(FIRST_DELAY_MS * 2 ** failures++, MAX_DELAY_MS)
      // The jitter keeps all pages from coming back at once after a server restarts.
      timer = setTimeout(hurry, delayMs * (0.5 + Math.random()))
      addEventListener('online', hurry)
    },
    reset() {
      cancel()
      failures = 0
    },
  }
}
