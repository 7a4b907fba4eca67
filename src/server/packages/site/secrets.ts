import { selectBlockedPackages } from '../../apps/blocking/packages.ts'
import { hashSecret, newSecret } from '../../core/credentials.ts'
import { DAY, fromNow, MINUTE } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'

type SecretKind = Tables['siteSecrets']['kind']

/** Access to one site. It ends with the host session that it came from, if there is one. */
type SiteGrant = Pick<Tables['siteSecrets'], 'site' | 'sessionId'>

export const LIFETIME_MS: Record<SecretKind, number> = { code: MINUTE, cookie: DAY, token: DAY }
export const TOKEN_PREFIX = 'oriel_package_token_'

export async function issueSecret(store: Store, kind: SecretKind, grant: SiteGrant) {
  const secret = newSecret(`package_${kind}`)
  const expiresAt = fromNow(LIFETIME_MS[kind])
  await store
    .insertInto('siteSecrets')
    .values({ ...grant, kind, secretHash: hashSecret(secret), expiresAt })
    .execute()
  return secret
}

/** A blocked app's secrets are kept, and work again once the block is lifted. */
export function findSecret(store: Store, kind: SecretKind, secret: string) {
  return store
    .selectFrom('siteSecrets')
    .select(['site', 'sessionId'])
    .where((where) => where.and({ kind, secretHash: hashSecret(secret) }))
    .where('expiresAt', '>', fromNow())
    .where('site', 'not in', selectBlockedPackages(store).select('hostedApps.site'))
    .executeTakeFirst()
}

/** Uses up a secret. If several requests race with the same secret, only one gets the grant. */
export function spendSecret(store: Store, kind: SecretKind, secret: string) {
  return store
    .deleteFrom('siteSecrets')
    .where((where) => where.and({ kind, secretHash: hashSecret(secret) }))
    .where('expiresAt', '>', fromNow())
    .returning(['site', 'sessionId'])
    .executeTakeFirst()
}
