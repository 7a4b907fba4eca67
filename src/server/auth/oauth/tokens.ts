import type { Insertable } from 'kysely'
import { hashSecret } from '../../core/credentials.ts'
import { fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'

type TokenRow = Tables['oauthTokens']

export async function saveToken(
  store: Store,
  secret: string,
  fields: Omit<Insertable<TokenRow>, 'secretHash' | 'isSpent'>,
): Promise<void> {
  await store
    .insertInto('oauthTokens')
    .values({ ...fields, secretHash: hashSecret(secret), isSpent: 0 })
    .execute()
}

/** Finds a code or token that has not expired, with the user that it acts for. */
export function findToken(store: Store, secret: string, kinds: TokenRow['kind'][]) {
  return store
    .selectFrom('oauthTokens')
    .leftJoin('oauthGrants', 'oauthGrants.id', 'oauthTokens.grantId')
    .leftJoin('users', 'users.id', 'oauthGrants.userId')
    .selectAll('oauthTokens')
    .select(['users.id as userId', 'username'])
    .where('secretHash', '=', hashSecret(secret))
    .where('kind', 'in', kinds)
    .where('expiresAt', '>', fromNow())
    .executeTakeFirst()
}

/**
 * Uses up a code or a refresh token. A second use means that it was stolen, so it revokes the whole
 * family: every token that descends from the same code.
 */
export async function spendToken(store: Store, secret: string, family: string): Promise<boolean> {
  const { numUpdatedRows } = await store
    .updateTable('oauthTokens')
    .set({ isSpent: 1 })
    .where((where) => where.and({ secretHash: hashSecret(secret), isSpent: 0 }))
    .executeTakeFirst()
  if (!numUpdatedRows) await revokeFamily(store, family)
  return numUpdatedRows > 0
}

export async function revokeFamily(store: Store, family: string): Promise<void> {
  await store.deleteFrom('oauthTokens').where('family', '=', family).execute()
}

export async function pruneTokens(store: Store): Promise<void> {
  await store.deleteFrom('oauthTokens').where('expiresAt', '<', fromNow()).execute()
}
