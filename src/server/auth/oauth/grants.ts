import { randomUUID } from 'node:crypto'
import type { Listing } from '../../../api/contract/apps.ts'
import { Grant } from '../../../api/contract/oauth.ts'
import { selectListings, toListing } from '../../apps/catalog/catalog.ts'
import { audit } from '../../core/audit.ts'
import type { User } from '../../core/forge.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store } from '../../store/tables.ts'
import { describeScopes, splitScope } from './scopes.ts'

type GrantedApp = Pick<Listing, 'id' | 'key'>

const keyOf = (user: User, app: GrantedApp) => ({ userId: user.id, appId: app.id })

const selectGrant = (store: Store, user: User, app: GrantedApp) =>
  store
    .selectFrom('oauthGrants')
    .selectAll()
    .where((where) => where.and(keyOf(user, app)))

export async function grantedScopes(store: Store, user: User, app: GrantedApp): Promise<string[]> {
  return splitScope((await selectGrant(store, user, app).executeTakeFirst())?.scope ?? '')
}

/** Saves all the scopes that a user has granted to an app, and returns the grant's id. */
export function saveGrant(
  store: Store,
  user: User,
  app: GrantedApp,
  scopes: string[],
): Promise<string> {
  const key = keyOf(user, app)
  const scope = [...new Set(scopes)].join(' ')
  return store.transaction().execute(async (transaction) => {
    const changed = await transaction
      .insertInto('oauthGrants')
      .values({ ...key, id: randomUUID(), scope, grantedAt: fromNow() })
      .onConflict((conflict) =>
        conflict
          .columns(['userId', 'appId'])
          .doUpdateSet({ scope })
          .where('oauthGrants.scope', '!=', scope),
      )
      .returning('id')
      .executeTakeFirst()
    if (!changed) return (await selectGrant(transaction, user, app).executeTakeFirstOrThrow()).id
    await audit(transaction, user, 'oauth.granted', {
      app: app.key,
      user: user.username,
      details: { scope },
    })
    return changed.id
  })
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
export function revokeGrant(store: Store, user: User, app: GrantedApp): Promise<void> {
  return store.transaction().execute(async (transaction) => {
    const { numDeletedRows } = await transaction
      .deleteFrom('oauthGrants')
      .where((where) => where.and(keyOf(user, app)))
      .executeTakeFirst()
    if (numDeletedRows)
      await audit(transaction, user, 'oauth.revoked', { app: app.key, user: user.username })
  })
}
