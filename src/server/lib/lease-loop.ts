import { fromNow, SECOND } from './time.ts'
import { createWorker, groupWorkers } from './worker.ts'

/** A lease is short, so that the work of a killed process is soon taken over. */
export const LEASE_MS = 4 * SECOND

interface LeaseLoopOptions<Job> {
  pollMs: number
  /** Looks for jobs that are due or whose lease has run out. It never runs twice at once. */
  poll(): Promise<void>
  /** Extends the jobs' leases to `until`. It may return jobs whose lease is lost, to abort them. */
  renew(jobs: Job[], until: string): Promise<Job[] | undefined>
}

/**
 * Shares jobs between any number of processes on one database.
 *
 * A process claims a job by writing a time `LEASE_MS` ahead into the job's row, and no other
 * process takes the job before that time. While the job runs, this loop keeps moving the time on.
 * If the process dies, the time passes, and the next `poll` in any process finds the job again.
 * So a job may run twice, and must be written to allow that.
 */
export function createLeaseLoop<Job>({ pollMs, poll, renew }: LeaseLoopOptions<Job>) {
  const running = new Map<Job, { controller: AbortController; ended: Promise<unknown> }>()
  const poller = createWorker(pollMs, poll)
  const renewer = createWorker(LEASE_MS / 4, async () => {
    const lost = running.size > 0 ? await renew([...running.keys()], fromNow(LEASE_MS)) : []
    for (const job of lost ?? []) running.get(job)?.controller.abort()
  })
  const workers = groupWorkers(poller, renewer)
  let isStopped = false

  return {
    /** Polls now, without waiting for the interval. */
    wake: poller.wake,
    runningJobs: () => [...running.keys()],

    /** Keeps the lease until `work` ends. `signal` aborts on a lost lease, or on `stop`. */
    run<Result>(job: Job, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
      const controller = new AbortController()
      if (isStopped) controller.abort()
      const ended = work(controller.signal).finally(() => running.delete(job))
      running.set(job, { controller, ended })
      return ended
    },

    start: workers.start,

    /** Aborts the running jobs, and waits for them to end. */
    async stop(): Promise<void> {
      // Polling ends first, or it would claim again the jobs that are being given up.
      await workers.stop()
      isStopped = true
      const jobs = [...running.values()]
      for (const { controller } of jobs) controller.abort()
      await Promise.allSettled(jobs.map(({ ended }) => ended))
    },
  }
}
