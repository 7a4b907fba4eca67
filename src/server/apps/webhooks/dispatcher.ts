import type { Deps } from '../../core/deps.ts'
import { createLeaseLoop } from '../../lib/lease-loop.ts'
import { logFailure } from '../../lib/log.ts'
import { fromNow, HOUR } from '../../lib/time.ts'
import { createWorker, groupWorkers } from '../../lib/worker.ts'
import { attemptDelivery } from './attempt.ts'
import { pruneLog } from './delivery-log.ts'
import { claim, type DeliveryRow, extendLeases, findDue, recordAttempt } from './outbox.ts'

/** New work wakes the dispatcher. Polling finds retries, and what other processes added. */
const POLL_MS = 500
/** The limit is per app, with no total, so that one app's hanging calls cannot starve another. */
const MAX_CALLS_PER_APP = 16

/** Sends the outbox's deliveries. Any number of processes may do so on the same database. */
export function createDispatcher(deps: Deps<'store' | 'outbound' | 'hooks'>) {
  const { store } = deps
  const pruner = createWorker(HOUR, () => pruneLog(store))
  const loop = createLeaseLoop<DeliveryRow>({
    pollMs: POLL_MS,
    poll: sendDue,
    renew: (rows, until) => extendLeases(store, rows, until),
  })

  async function sendDue(): Promise<void> {
    const callsByApp = new Map<string, Set<string>>()
    const callsTo = (appKey: string) => callsByApp.get(appKey) ?? new Set()
    const count = ({ id, appKey }: DeliveryRow) => callsByApp.set(appKey, callsTo(appKey).add(id))
    const isBusy = (appKey: string) => callsTo(appKey).size >= MAX_CALLS_PER_APP
    loop.runningJobs().forEach(count)

    for (const { id, appKey } of await findDue(store, [...callsByApp.keys()].filter(isBusy))) {
      const row = !isBusy(appKey) && !callsTo(appKey).has(id) && (await claim(store, id))
      if (!row) continue
      count(row)
      send(row).catch(logFailure)
      // More may be due than one batch holds.
      loop.wake()
    }
  }

  async function send(row: DeliveryRow): Promise<void> {
    const result = await loop.run(row, async (signal) => {
      const result = await attemptDelivery(deps, row, signal)
      // A call cut short by a shutdown is not counted. Ending the lease lets another process retry.
      return signal.aborted ? extendLeases(store, [row], fromNow()) : result
    })
    // The loop has stopped renewing the lease, so a renewal cannot overwrite the retry time.
    if (result) await recordAttempt(store, row, result)
    loop.wake()
  }

  return { wake: loop.wake, ...groupWorkers(loop, pruner) }
}
