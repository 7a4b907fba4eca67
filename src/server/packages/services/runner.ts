import { join } from 'node:path'
import { messageOf } from '../../../model/error.ts'
import type { Deps } from '../../core/deps.ts'
import { createLeaseLoop } from '../../lib/lease-loop.ts'
import { logFailure } from '../../lib/log.ts'
import { fromNow, SECOND } from '../../lib/time.ts'
import { packageFolder } from '../records/package-store.ts'
import { findUserPackage, isRunning, refreshOwnersPages } from '../records/user-packages.ts'
import { issueSecret, spendSecret } from '../site/secrets.ts'
import { claimRun, pruneRuns, type RunRow, updateRun } from './runs.ts'
import { runScript, type ScriptResult, TIME_LIMIT_MS } from './sandbox.ts'
import { fireTimers } from './timers.ts'

const POLL_MS = 500
const MAX_CONCURRENT_RUNS = 4
/** A run is repeated only if its server died. The run may be the cause, so there is a limit. */
const MAX_ATTEMPTS = 3

/** Builds the environment variables of a run's process. */
export type BuildEnvironment = (
  run: RunRow,
  token: string,
  timeLimitSeconds: number,
) => Record<string, string>

const failure = (outcome: string): ScriptResult => ({ isSuccess: false, outcome, log: '' })

/** Runs the services that are due. Any number of server processes may do so on one database. */
export function createRunner(
  deps: Deps<'store' | 'changes' | 'settings'>,
  environmentOf: BuildEnvironment,
) {
  const { store, settings } = deps
  const loop = createLeaseLoop<RunRow>({ pollMs: POLL_MS, poll: startDue, renew })

  async function startDue(): Promise<void> {
    await fireTimers(store)
    while (loop.runningJobs().length < MAX_CONCURRENT_RUNS) {
      const run = await claimRun(store, loop.runningJobs())
      if (!run) return
      loop
        .run(run, (signal) => perform(run, signal))
        .catch(logFailure)
        .then(loop.wake)
    }
  }

  /** Extends the leases, and returns the runs that were removed, forbidden or taken over. */
  async function renew(runs: RunRow[], dueAt: string): Promise<RunRow[]> {
    const lost = []
    for (const run of runs) if (!(await updateRun(store, run, { dueAt }))) lost.push(run)
    return lost
  }

  async function perform(run: RunRow, signal: AbortSignal): Promise<void> {
    const pkg = await findUserPackage(store, 'id', run.appId)
    if (!isRunning(pkg)) return
    refreshOwnersPages(deps.changes, pkg)
    const { site, runningId, app, mayRunServices } = pkg
    const service = app.services?.find(({ key }) => key === run.service)

    async function execute(): Promise<ScriptResult> {
      if (!service) return failure('The app no longer has this service.')
      if (!mayRunServices) return failure('The operator does not allow this app’s services.')
      if (run.attempts > MAX_ATTEMPTS)
        return failure(`The server stopped during ${MAX_ATTEMPTS} attempts.`)
      const token = await issueSecret(store, 'token', { site, sessionId: null })
      return runScript({
        folder: packageFolder(settings, runningId),
        file: join('files', service.file),
        env: environmentOf(run, token, TIME_LIMIT_MS / SECOND),
        timeLimitMs: TIME_LIMIT_MS,
        signal,
      })
        .catch((error) => failure(`It could not start: ${messageOf(error)}`))
        .finally(() => spendSecret(store, 'token', token))
    }

    const { isSuccess, ...result } = await execute()
    // A run that a stopping server aborts becomes due again, for another process to take.
    const state = isSuccess ? 'done' : 'failed'
    await updateRun(store, run, signal.aborted ? { dueAt: fromNow() } : { ...result, state })
    await pruneRuns(store, run.appId)
    refreshOwnersPages(deps.changes, pkg)
  }

  return loop
}
