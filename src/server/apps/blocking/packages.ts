import { sql } from 'kysely'
import type { Store } from '../../store/tables.ts'
import { selectBlockedKeys } from '../catalog/stopped.ts'

/** Whether the source is `registry://KEY`, with or without a channel or a version after it. */
const isRelease = sql<boolean>`substr(lower(hosted_apps.source) || '/', 1, length(app_keys.key) + 12)
  = 'registry://' || app_keys.key || '/'`

/** Selects the user packages of blocked apps: those installed under its key, or from its releases. */
export const selectBlockedPackages = (store: Store) =>
  store
    .selectFrom('hostedApps')
    .innerJoin('appKeys', (join) =>
      join.on((on) => on('appKeys.key', '=', on.ref('hostedApps.slug')).or(isRelease)),
    )
    .where('appKeys.key', 'in', selectBlockedKeys(store))

export async function isBlockedSite(store: Store, site: string): Promise<boolean> {
  const blocked = selectBlockedPackages(store).select('site').where('site', '=', site)
  return (await blocked.executeTakeFirst()) !== undefined
}

/** Ends the service runs of a blocked app. A runner stops one when it cannot renew its lease. */
export async function stopServices(transaction: Store, key: string): Promise<void> {
  const packages = selectBlockedPackages(transaction).where('appKeys.key', '=', key)
  await transaction
    .updateTable('serviceRuns')
    .set({ state: 'failed', outcome: 'The operator blocked the app.' })
    .where('appId', 'in', packages.select('hostedApps.id'))
    .where('state', 'in', ['waiting', 'running'])
    .execute()
}
