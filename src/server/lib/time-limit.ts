import { createContext, Script } from 'node:vm'

const ATTEMPTS = 3

// Not a sandbox: a script's timeout is the one way to interrupt a regular expression.
const job = createContext({ run: () => {} })
const runJob = new Script('run()')

/** Throws if `work` computes for longer than `limitMs`. It may be started more than once. */
export function withTimeLimit<Result>(limitMs: number, work: () => Result): Result {
  for (let attempt = 1; ; attempt++) {
    const before = process.cpuUsage()
    try {
      job.run = work
      return runJob.runInContext(job, { timeout: limitMs })
    } catch (error) {
      const { user, system } = process.cpuUsage(before)
      const isLate = (error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT'
      // A process that hardly got to run says nothing about the work.
      const wasStarved = isLate && (user + system) / 1000 < limitMs / 4
      if (!wasStarved || attempt === ATTEMPTS) throw error
    }
  }
}
