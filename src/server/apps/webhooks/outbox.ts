import { randomUUID } from 'node:crypto'
import type { TargetRef } from '../../../model/target.ts'
import type { Delivery } from '../../core/hooks.ts'
import { LEASE_MS } from '../../lib/lease-loop.ts'
import { DAY, fromNow, HOUR, MINUTE, SECOND } from '../../lib/time.ts'
import { type Changes, topics } from '../../store/changes.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { isBlocked, selectBlockedKeys } from '../catalog/stopped.ts'

// The outbox is the table `deliveries`: the webhook calls that Oriel owes to apps' servers.
//
// 1. `enqueue` writes a delivery in the same transaction as the change that it reports. So an app
//    hears of every change that was committed, and of none that was rolled back.
// 2. A lane is one app on one target. Only the oldest pending delivery of a lane can be sent, so
//    events arrive in order unless one is resent, and an app that is down delays no other.
// 3. A dispatcher finds what is due with `findDue`, and takes a lease on it with `claim`. The
//    column `dueAt` holds both the time of the next attempt and the end of the lease.
// 4. `recordAttempt` marks the delivery as delivered, schedules a retry with backoff, or gives up.
//
// A process can die between sending and recording, so an app may get a delivery twice. It can tell
// by the delivery's id, which is the same in every attempt.

const BACKOFF_MS = [SECOND, 5 * SECOND, 15 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE]
const LONGEST_BACKOFF_MS = HOUR
const GIVE_UP_AFTER_MS = DAY
const BATCH_SIZE = 100

export type DeliveryRow = Tables['deliveries']

/** Adds a delivery to the end of the app's lane for `target`, unless the app is blocked. */
export async function enqueue(
  changes: Changes,
  transaction: Store,
  target: TargetRef,
  delivery: Omit<Delivery, 'id' | 'createdAt'>,
): Promise<void> {
  const appKey = delivery.appKey.toLowerCase()
  if (await isBlocked(transaction, appKey)) return
  // The lane is not the installation's id, so the order holds if an app is removed and added again.
  const lane = `${appKey} ${target.kind} ${target.id}`
  const { last } = await transaction
    .selectFrom('deliveries')
    .select(({ fn }) => fn.max<number | null>('position').as('last'))
    .where('lane', '=', lane)
    .executeTakeFirstOrThrow()
  await transaction
    .insertInto('deliveries')
    .values({
      ...delivery,
      id: `msg_${randomUUID()}`,
      appKey,
      lane,
      position: (last ?? 0) + 1,
      data: JSON.stringify(delivery.data),
      state: 'pending',
      attempts: 0,
      createdAt: fromNow(),
      dueAt: fromNow(),
      giveUpAt: fromNow(GIVE_UP_AFTER_MS),
    })
    .execute()
  await changes.publishOnCommit(transaction, topics.outbox)
}

/** Finds deliveries that are due and first in their lane, except those of busy or blocked apps. */
export function findDue(store: Store, busyApps: string[]) {
  return store
    .selectFrom('deliveries')
    .select(['id', 'appKey'])
    .where('state', '=', 'pending')
    .where('dueAt', '<=', fromNow())
    .where('appKey', 'not in', selectBlockedKeys(store))
    .$if(busyApps.length > 0, (query) => query.where('appKey', 'not in', busyApps))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom('deliveries as earlier')
            .select('earlier.id')
            .whereRef('earlier.lane', '=', 'deliveries.lane')
            .where('earlier.state', '=', 'pending')
            .whereRef('earlier.position', '<', 'deliveries.position'),
        ),
      ),
    )
    .orderBy('dueAt')
    .limit(BATCH_SIZE)
    .execute()
}

/** Takes a lease on a delivery. Undefined if another process was quicker. */
export function claim(store: Store, id: string): Promise<DeliveryRow | undefined> {
  return store
    .updateTable('deliveries')
    .set({ dueAt: fromNow(LEASE_MS) })
    .where((where) => where.and({ id, state: 'pending' }))
    .where('dueAt', '<=', fromNow())
    .returningAll()
    .executeTakeFirst()
}

export async function extendLeases(
  store: Store,
  rows: DeliveryRow[],
  until: string,
): Promise<undefined> {
  const ids = rows.map(({ id }) => id)
  await store
    .updateTable('deliveries')
    .set({ dueAt: until })
    .where('id', 'in', ids)
    // An attempt that has just ended may have set a longer wait.
    .where('dueAt', '<=', fromNow(LEASE_MS))
    .execute()
}

export interface DeliveryResult {
  isDelivered: boolean
  /** Trying again would get the same response. */
  isFinal?: boolean
  /** The wait that the app's `Retry-After` header asked for. */
  waitMs?: number
  outcome: string
}

export async function recordAttempt(
  store: Store,
  { id, attempts, giveUpAt }: DeliveryRow,
  { isDelivered, isFinal, waitMs = 0, outcome }: DeliveryResult,
): Promise<void> {
  // The jitter keeps an app that comes back from getting every retry at once.
  const backoffMs = (BACKOFF_MS[attempts] ?? LONGEST_BACKOFF_MS) * (1 - Math.random() / 4)
  // However long a wait the app asks for, it gets a last attempt before the event is given up.
  const now = Date.now()
  const askedFor = Math.min(now + waitMs, Date.parse(giveUpAt))
  const dueAt = new Date(Math.max(now + backoffMs, askedFor)).toISOString()
  const state = isDelivered ? 'delivered' : isFinal || dueAt > giveUpAt ? 'failed' : 'pending'
  await store
    .updateTable('deliveries')
    .set({ state, outcome, attempts: attempts + 1, dueAt: state === 'pending' ? dueAt : fromNow() })
    .where('id', '=', id)
    // A delivery that was given up during this attempt must not become pending again.
    .$if(state === 'pending', (query) => query.where('state', '=', 'pending'))
    .execute()
}
