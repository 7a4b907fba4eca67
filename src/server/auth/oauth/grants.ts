import { randomUUID } from 'node:crypto'
import { Grant } from '../../../api/contract/oauth.ts'
import { selectListings, toListing } from '../../apps/catalog/catalog.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { describeScopes, splitScope } from './scopes.ts'

interface GrantKey {
  userId: string
  appId: string
}

export function findGrant(store: Store, key: GrantKey) {
  return store
    .selectFrom('oauthGrants')
    .selectAll()
    .where((where) => where.and(key))
    .executeTakeFirst()
}

/** Records all the scopes that a user has granted to an app, and returns the grant's id. */
export async function saveGrant(store: Store, key: GrantKey, scopes: string[]): Promise<string> {
  const scope = [...new Set(scopes)].join(' ')
  const { id } = await store
    .insertInto('oauthGrants')
    .values({ ...key, id: randomUUID(), scope, grantedAt: fromNow() })
    .onConflict((conflict) => conflict.columns(['userId', 'appId']).doUpdateSet({ scope }))
    .returning('id')
    .executeTakeFirstOrThrow()
  return id
}

export async function listGrants(store: Store, userId: string): Promise<Grant[]> {
  const rows = await selectListings(store)
    .innerJoin('oauthGrants', 'oauthGrants.appId', 'apps.id')
    .select(['scope', 'grantedAt'])
    .where('oauthGrants.userId', '=', userId)
    .orderBy('grantedAt', 'desc')
    .execute()
  return rows.map(({ scope, grantedAt, ...row }) =>
    Grant.parse({ ...toListing(row), grantedAt, scopes: describeScopes(splitScope(scope)) }),
  )
}

/** The database deletes the grant's codes and tokens with it. */
export async function revokeGrant(store: Store, key: GrantKey): Promise<void> {
  await store
    .deleteFrom('oauthGrants')
    .where((where) => where.and(key))
    .execute()
}
