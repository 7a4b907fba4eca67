import type { PlacePage } from '../../../api/contract/admin/apps.ts'
import { type Paging, rangeOf, toPage } from '../../lib/http/paging.ts'
import type { Store } from '../../store/tables.ts'
import { selectEnabledOf, withApp } from '../installations/running.ts'
import { getKey } from './list.ts'

/** Where an app is enabled, the latest first. A stopped app still has its places. */
export async function listPlaces(store: Store, key: string, paging: Paging): Promise<PlacePage> {
  const { appId } = await getKey(store, key)
  if (!appId) return { installations: [], next: null }
  const { skip, limit } = rangeOf(paging)
  const rows = await selectEnabledOf(store, appId)
    .select(['heldRevision', 'enabledBy', 'enabledAt'])
    .orderBy('enabledAt', (order) => order.desc().nullsLast())
    .orderBy('installations.id')
    .limit(limit)
    .offset(skip)
    .execute()
  const { items, next } = toPage(rows, paging)
  const installations = items.map(withApp).map((row) => ({
    id: row.id,
    kind: row.targetKind,
    target: row.name,
    version: row.app.version,
    isUpdateHeld: row.heldRevision !== null,
    enabledBy: row.enabledBy,
    enabledAt: row.enabledAt,
  }))
  return { installations, next }
}
