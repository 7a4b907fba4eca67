import { createWorker } from '../background.ts'
import { logFailure } from '../log.ts'
import type { Services } from '../services.ts'
import { HOUR } from '../store/time.ts'
import { attempt } from './attempt.ts'
import { pruneLog } from './delivery-log.ts'
import {
  claim,
  type DeliveryRow,
  extendLeases,
  findDue,
  LEASE_MS,
  recordAttempt,
} from './outbox.ts'

/** New work wakes the dispatcher. Polling finds retries, and what other processes added. */
const POLL_MS = 500
/** The only limit is each app's own, so that no app's hanging calls can starve another. */
const MAX_CALLS_PER_APP = 16

/** Empties the outbox. Any number of processes may run one on the same store. */
export function createDispatcher(services: Services) {
  const { store } = services
  const inFlight = new Map<string, Set<string>>()
  const idsInFlight = () => [...inFlight.values()].flatMap((ids) => [...ids])
  const busyApps = () =>
    [...inFlight].filter(([, ids]) => ids.size >= MAX_CALLS_PER_APP).map(([appKey]) => appKey)
  let isStopped = false

  const sender = createWorker(POLL_MS, sendDue)
  const workers = [
    sender,
    createWorker(LEASE_MS / 4, () => extendLeases(store, idsInFlight(), LEASE_MS)),
    createWorker(HOUR, () => pruneLog(store)),
  ]

  async function sendDue(): Promise<void> {
    for (const { id, appKey } of await findDue(store, busyApps())) {
      const ids = inFlight.get(appKey) ?? new Set()
      const row = ids.size < MAX_CALLS_PER_APP && !ids.has(id) && (await claim(store, id))
      if (!row) continue
      inFlight.set(appKey, ids.add(id))
      send(row, ids).catch(logFailure)
      // There may be more than this batch.
      sender.wake()
    }
  }

  async function send(row: DeliveryRow, ids: Set<string>): Promise<void> {
    const result = await attempt(services, row)
    ids.delete(row.id)
    if (isStopped) return
    await recordAttempt(store, row, result)
    sender.wake()
  }

  return {
    wake: sender.wake,
    async start(): Promise<void> {
      for (const worker of workers) await worker.start()
    },
    /** Calls under way are abandoned, and made again by whoever runs next. */
    async stop(): Promise<void> {
      isStopped = true
      await Promise.all(workers.map((worker) => worker.stop()))
      await extendLeases(store, idsInFlight(), 0)
    },
  }
}
