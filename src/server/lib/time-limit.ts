import { createContext, Script } from 'node:vm'

const ATTEMPTS = 3

// This is not a sandbox. A script's timeout is the only way to interrupt a regular expression.
const job = createContext({ run: () => {} })
const runJob = new Script('run()')

/** Throws if `work` computes for longer than `limitMs`. `work` may be started more than once. */
export function withTimeLimit<Result>(limitMs: number, work: () => Result): Result {
  for (let attempt = 1; ; attempt++) {
    const before = process.cpuUsage()
    try {
      job.run = work
      return runJob.runInContext(job, { timeout: limitMs })
    } catch (error) {
      const { user, system } = process.cpuUsage(before)
      const isLate = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      // If the process got little CPU time, the timeout is not the work's fault, so try again.
      const wasStarved = isLate && (user + system) / 1000 < limitMs / 4
      if (!wasStarved || attempt === ATTEMPTS) throw error
    }
  }
}
