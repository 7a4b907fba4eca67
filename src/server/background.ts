import { logFailure } from './log.ts'

/**
 * Runs `work` every so often and whenever it is woken, but never twice at once. A failure is
 * logged, and the next run goes ahead.
 */
export function createWorker(intervalMs: number, work: () => Promise<void>) {
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  let isQueued = false

  function wake(): void {
    if (!timer || isQueued) return
    isQueued = true
    running = running
      .then(() => {
        isQueued = false
        return timer && work()
      })
      .catch(logFailure)
  }

  return {
    wake,
    /** Waits for the first run. */
    start(): Promise<void> {
      timer = setInterval(wake, intervalMs)
      wake()
      return running
    },
    /** Waits for the run that is under way. */
    stop(): Promise<void> {
      clearInterval(timer)
      timer = undefined
      return running
    },
  }
}
