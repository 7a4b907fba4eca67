import { join } from 'node:path'
import { messageOf } from '../../../model/error.ts'
import { createLeaseLoop } from '../../lease-loop.ts'
import { logFailure } from '../../log.ts'
import type { Services } from '../../services.ts'
import { fromNow, SECOND } from '../../store/time.ts'
import { folderOf } from '../depot.ts'
import { findHosted, isRunning } from '../hosted.ts'
import { issueSecret, spendSecret } from '../site/secrets.ts'
import { tellOwner } from '../versions.ts'
import { claimRun, pruneRuns, type Run, updateRun } from './runs.ts'
import { type Outcome, runScript, TIME_LIMIT_MS } from './sandbox.ts'
import { fireTimers } from './timers.ts'

const POLL_MS = 500
const MAX_AT_ONCE = 4
/** A run is repeated only if its server died, and may have been the cause of that. */
const MAX_ATTEMPTS = 3

/** The variables that a run's process gets. */
export type Environment = (
  run: Run,
  token: string,
  timeLimitSeconds: number,
) => Record<string, string>

const failure = (outcome: string): Outcome => ({ isSuccess: false, outcome, log: '' })

/** Runs the services that are due. Any number of processes may run one on the same store. */
export function createRunner(
  services: Services<'store' | 'changes' | 'settings'>,
  environmentOf: Environment,
) {
  const { store, settings } = services
  const loop = createLeaseLoop<Run>({ pollMs: POLL_MS, poll: startDue, renew })

  async function startDue(): Promise<void> {
    await fireTimers(store)
    while (loop.runningJobs().length < MAX_AT_ONCE) {
      const run = await claimRun(
        store,
        loop.runningJobs().map(({ id }) => id),
      )
      if (!run) return
      loop
        .run(run, (signal) => perform(run, signal))
        .catch(logFailure)
        .then(loop.wake)
    }
  }

  /** Gives the runs that were removed, forbidden or taken over by another process. */
  async function renew(runs: Run[], dueAt: string): Promise<Run[]> {
    const lost = []
    for (const run of runs) if (!(await updateRun(store, run, { dueAt }))) lost.push(run)
    return lost
  }

  async function perform(run: Run, signal: AbortSignal): Promise<void> {
    const hosted = await findHosted(store, 'id', run.appId)
    if (!isRunning(hosted)) return
    tellOwner(services.changes, hosted)
    const { site, runningId, app, mayRunServices } = hosted
    const service = app.services?.find(({ key }) => key === run.service)

    async function execute(): Promise<Outcome> {
      if (!service) return failure('The app no longer has this service.')
      if (!mayRunServices) return failure('The operator does not allow this app’s services.')
      if (run.attempts > MAX_ATTEMPTS)
        return failure(`The server stopped during ${MAX_ATTEMPTS} attempts.`)
      const token = await issueSecret(store, 'token', { site, sessionId: null })
      return runScript({
        folder: folderOf(settings, runningId),
        file: join('files', service.file),
        env: environmentOf(run, token, TIME_LIMIT_MS / SECOND),
        timeLimitMs: TIME_LIMIT_MS,
        signal,
      })
        .catch((error) => failure(`It could not start: ${messageOf(error)}`))
        .finally(() => spendSecret(store, 'token', token))
    }

    const { isSuccess, ...result } = await execute()
    // A run that is cut short by a stopping server is for the next one to take.
    await updateRun(
      store,
      run,
      signal.aborted ? { dueAt: fromNow() } : { ...result, state: isSuccess ? 'done' : 'failed' },
    )
    await pruneRuns(store, run.appId)
    tellOwner(services.changes, hosted)
  }

  return loop
}
