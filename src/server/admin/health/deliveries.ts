import type { Health } from '../../../api/contract/admin/health.ts'
import { selectListings } from '../../apps/catalog/catalog.ts'
import type { Store } from '../../store/tables.ts'
import { listOf, toReason } from './list.ts'

const selectFailures = (store: Store) =>
  store
    .selectFrom('deliveries')
    .where('state', 'in', ['pending', 'failed'])
    .where('attempts', '>', 0)

/** An app that is not in the catalog is left out, since it has no delivery log to act on. */
export function failingDeliveries(store: Store): Promise<Health['deliveries']> {
  const byApp = selectFailures(store)
    .select(({ fn }) => [
      'appKey',
      fn.max('createdAt').as('at'),
      fn.countAll().filterWhere('state', '=', 'pending').as('retrying'),
      fn.countAll().filterWhere('state', '=', 'failed').as('failed'),
    ])
    .groupBy('appKey')
  const apps = selectListings(store)
    .innerJoin(byApp.as('failing'), 'failing.appKey', 'apps.key')
    .clearSelect()
    .selectAll('failing')
    .orderBy('at', 'desc')
    .orderBy('appKey')

  return listOf(apps, async ({ appKey, at, retrying, failed }) => {
    const newest = await selectFailures(store)
      .select('outcome')
      .where((where) => where.and({ appKey, createdAt: at }))
      .limit(1)
      .executeTakeFirst()
    return {
      app: appKey,
      retrying: Number(retrying),
      failed: Number(failed),
      at,
      reason: toReason(newest?.outcome),
    }
  })
}
