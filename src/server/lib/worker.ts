import { messageOf } from '../../model/error.ts'
import { logFailure } from './log.ts'
import { MINUTE } from './time.ts'

/**
 * Runs `work` at an interval and whenever it is woken, but never twice at once. A failure does not
 * stop later runs. It is logged, but only once a minute while its message stays the same.
 */
export function createWorker(intervalMs: number, work: () => Promise<void>) {
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()
  let isQueued = false
  let logged: { message: string; at: number } | undefined

  function report(error: unknown): void {
    const [message, at] = [messageOf(error), performance.now()]
    if (message === logged?.message && at - logged.at < MINUTE) return
    logged = { message, at }
    logFailure(error)
  }

  function wake(): void {
    if (!timer || isQueued) return
    isQueued = true
    running = running
      .then(() => {
        isQueued = false
        return timer && work()
      })
      .then(() => {
        logged = undefined
      }, report)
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

/** Starts several workers one after another, and stops them together. */
export function groupWorkers(...workers: { start(): Promise<void>; stop(): Promise<void> }[]) {
  return {
    async start(): Promise<void> {
      for (const worker of workers) await worker.start()
    },
    async stop(): Promise<void> {
      await Promise.all(workers.map((worker) => worker.stop()))
    },
  }
}
