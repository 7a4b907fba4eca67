import { IdentityGrant } from '../../../api/contract/bridge.ts'
import { getApp, selectListings, toListing } from '../../apps/catalog/catalog.ts'
import { audit } from '../../core/audit.ts'
import type { User } from '../../core/forge.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'

async function keyOf(store: Store, user: User, appKey: string) {
  return { userId: user.id, appId: (await getApp(store, appKey)).id }
}

export async function hasGrantedIdentity(store: Store, user: User, app: string): Promise<boolean> {
  const key = await keyOf(store, user, app)
  const grant = store
    .selectFrom('identityGrants')
    .select('grantedAt')
    .where((where) => where.and(key))
  return (await grant.executeTakeFirst()) !== undefined
}

export async function grantIdentity(store: Store, user: User, app: string): Promise<void> {
  const key = await keyOf(store, user, app)
  await store.transaction().execute(async (transaction) => {
    const { numInsertedOrUpdatedRows } = await transaction
      .insertInto('identityGrants')
      .values({ ...key, grantedAt: fromNow() })
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirst()
    if (numInsertedOrUpdatedRows)
      await audit(transaction, user, 'identity.granted', { app, user: user.username })
  })
}

export async function revokeIdentity(store: Store, user: User, app: string): Promise<void> {
  const key = await keyOf(store, user, app)
  await store.transaction().execute(async (transaction) => {
    const { numDeletedRows } = await transaction
      .deleteFrom('identityGrants')
      .where((where) => where.and(key))
      .executeTakeFirst()
    if (numDeletedRows)
      await audit(transaction, user, 'identity.revoked', { app, user: user.username })
  })
}

export async function listIdentityGrants(store: Store, user: User): Promise<IdentityGrant[]> {
  const rows = await selectListings(store)
    .innerJoin('identityGrants', 'identityGrants.appId', 'apps.id')
    .select('grantedAt')
    .where('identityGrants.userId', '=', user.id)
    .orderBy('grantedAt', 'desc')
    .execute()
  return rows.map((row) => IdentityGrant.parse({ ...toListing(row), grantedAt: row.grantedAt }))
}
