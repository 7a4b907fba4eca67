import type { DeliveryPage } from '../../../api/contract/publisher.ts'
import { OrielError } from '../../../model/error.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'

const RETENTION_MS = 7 * DAY

export async function listDeliveries(
  store: Store,
  appKey: string,
  paging: Paging,
): Promise<DeliveryPage> {
  const { skip, limit } = rangeOf(paging)
  const rows = await store
    .selectFrom('deliveries')
    .select(['id', 'event', 'resource', 'url', 'state', 'attempts', 'createdAt', 'outcome'])
    .where('appKey', '=', appKey)
    .orderBy('createdAt', 'desc')
    .orderBy('position', 'desc')
    .offset(skip)
    .limit(limit)
    .execute()
  const { items, next } = toPage(rows, paging)
  return { deliveries: items, next }
}

/** Makes a delivery due now. A finished one is not retried, as that would delay newer ones. */
export async function redeliver(store: Store, appKey: string, id: string): Promise<void> {
  const now = fromNow()
  const { numUpdatedRows } = await store
    .updateTable('deliveries')
    .set((row) => ({
      state: 'pending',
      dueAt: now,
      giveUpAt: row.case().when('state', '=', 'pending').then(row.ref('giveUpAt')).else(now).end(),
    }))
    .where((where) => where.and({ appKey, id }))
    .executeTakeFirst()
  if (!numUpdatedRows) throw new OrielError('not-found', 'The app has no such delivery.')
}

export async function pruneLog(store: Store): Promise<void> {
  await store
    .deleteFrom('deliveries')
    .where('state', 'in', ['delivered', 'failed'])
    .where('dueAt', '<', fromNow(-RETENTION_MS))
    .execute()
}
