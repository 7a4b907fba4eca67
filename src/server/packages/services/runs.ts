import { randomUUID } from 'node:crypto'
import type { ExpressionBuilder } from 'kysely'
import type { ServiceRun } from '../../../api/contract/packages.ts'
import type { HostEvent } from '../../core/hooks.ts'
import { LEASE_MS } from '../../lib/lease-loop.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { selectUserPackages, toUserPackage } from '../records/user-packages.ts'
import { durationMs, matchesEvent } from './triggers.ts'

const MAX_WAITING = 100
const KEPT_RUNS = 50

export type RunRow = Tables['serviceRuns']

/** Queues a run. One that is debounced or has no event is dropped if another is waiting. */
export async function enqueueRun(
  store: Store,
  appId: string,
  service: string,
  { event, debounce }: { event?: object; debounce?: string } = {},
): Promise<void> {
  const waiting = await store
    .selectFrom('serviceRuns')
    .select('id')
    .where((where) => where.and({ appId, service, state: 'waiting' }))
    .execute()
  if (waiting.length >= (event && !debounce ? MAX_WAITING : 1)) return
  await store
    .insertInto('serviceRuns')
    .values({
      ...{ id: randomUUID(), appId, service, state: 'waiting', attempts: 0, log: '' },
      event: event ? JSON.stringify(event) : null,
      createdAt: fromNow(),
      dueAt: fromNow(durationMs(debounce)),
    })
    .execute()
}

/** Queues the services that an event on their owner's profile or repositories triggers. */
export async function enqueueForEvent(transaction: Store, { name, resource, data }: HostEvent) {
  const rows = await selectUserPackages(transaction)
    .where('ownerId', '=', resource.ownerId)
    .whereRef('running.source', '=', 'trustedSource')
    .execute()
  const event = { event: name, resource: resource.name, data }
  for (const { id, app } of rows.map(toUserPackage)) {
    for (const { key, trigger, debounce } of app?.services ?? []) {
      if (matchesEvent(trigger, name)) await enqueueRun(transaction, id, key, { event, debounce })
    }
  }
}

/** Leases the next run that is waiting or whose process has died. `dueAt` holds the lease. */
export async function claimRun(store: Store, ownRuns: RunRow[]): Promise<RunRow | undefined> {
  const next = await store
    .selectFrom('serviceRuns')
    .select('id')
    .where('state', 'in', ['waiting', 'running'])
    .where('dueAt', '<=', fromNow())
    .where('id', 'not in', ['', ...ownRuns.map(({ id }) => id)])
    .where((where) => where('state', '=', 'running').or(where.not(where.exists(runsAhead))))
    .orderBy('dueAt')
    .limit(1)
    .executeTakeFirst()
  if (!next) return undefined
  return store
    .updateTable('serviceRuns')
    .set((eb) => ({ state: 'running', attempts: eb('attempts', '+', 1), dueAt: fromNow(LEASE_MS) }))
    .where('id', '=', next.id)
    .where('state', 'in', ['waiting', 'running'])
    .where('dueAt', '<=', fromNow())
    .returningAll()
    .executeTakeFirst()
}

/** The runs that block a waiting run. A service has one run at a time, oldest first. */
function runsAhead({ selectFrom }: ExpressionBuilder<Tables, 'serviceRuns'>) {
  return selectFrom('serviceRuns as other')
    .select('other.id')
    .whereRef('other.appId', '=', 'serviceRuns.appId')
    .whereRef('other.service', '=', 'serviceRuns.service')
    .where('other.state', 'in', ['waiting', 'running'])
    .where(({ eb, refTuple }) =>
      eb('other.state', '=', 'running').or(
        eb(
          refTuple('other.createdAt', 'other.id'),
          '<',
          refTuple('serviceRuns.createdAt', 'serviceRuns.id'),
        ),
      ),
    )
}

/** Changes a run, unless it is gone or another process has taken it over since. */
export async function updateRun(store: Store, { id, attempts }: RunRow, change: Partial<RunRow>) {
  const { numUpdatedRows } = await store
    .updateTable('serviceRuns')
    .set(change)
    .where((where) => where.and({ id, attempts, state: 'running' }))
    .executeTakeFirst()
  return numUpdatedRows > 0
}

const newestRuns = (store: Store, appId: string) =>
  store
    .selectFrom('serviceRuns')
    .where('appId', '=', appId)
    .orderBy('createdAt', 'desc')
    .limit(KEPT_RUNS)

export function listRuns(store: Store, appId: string): Promise<ServiceRun[]> {
  return newestRuns(store, appId)
    .select(['id', 'service', 'state', 'createdAt', 'outcome', 'log'])
    .execute()
}

export async function pruneRuns(store: Store, appId: string): Promise<void> {
  await store
    .deleteFrom('serviceRuns')
    .where('appId', '=', appId)
    .where('state', 'in', ['done', 'failed'])
    .where('id', 'not in', newestRuns(store, appId).select('id'))
    .execute()
}
