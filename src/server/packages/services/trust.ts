import { type Author, audit } from '../../core/audit.ts'
import type { Deps } from '../../core/deps.ts'
import type { Store } from '../../store/tables.ts'
import { type RunningPackage, refreshOwnersPages } from '../records/user-packages.ts'

/** Allows a package's services while its code comes from `trustedSource`. Null forbids them. */
export async function setTrustedSource(
  { store, changes }: Deps<'store' | 'changes'>,
  author: Author,
  pkg: RunningPackage,
  trustedSource: string | null,
): Promise<void> {
  await store.transaction().execute(async (transaction) => {
    const { numUpdatedRows } = await transaction
      .updateTable('hostedApps')
      .set({ trustedSource })
      .where('id', '=', pkg.id)
      .where('trustedSource', 'is distinct from', trustedSource)
      .executeTakeFirst()
    if (!trustedSource) await stopRuns(transaction, pkg)
    if (!numUpdatedRows) return
    const action = trustedSource ? 'services.allowed' : 'services.forbidden'
    await audit(transaction, author, action, { app: pkg.slug, user: pkg.owner })
  })
  refreshOwnersPages(changes, pkg)
}

async function stopRuns(transaction: Store, { id }: RunningPackage): Promise<void> {
  await transaction
    .updateTable('serviceRuns')
    .set({ state: 'failed', outcome: 'The operator stopped it.' })
    .where('appId', '=', id)
    .where('state', 'in', ['waiting', 'running'])
    .execute()
}
