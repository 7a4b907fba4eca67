import { randomBytes } from 'node:crypto'
import { sql, type UpdateObject } from 'kysely'
import { hashSecret, newSecret } from '../../core/credentials.ts'
import { DAY, fromNow } from '../../lib/time.ts'
import type { Store, Tables } from '../../store/tables.ts'

export const SIGNING_SECRET_PREFIX = 'whsec_'

/** How long a replaced signing secret still signs, so that the app's server can switch over. */
const OVERLAP_MS = DAY
const NO_PREVIOUS_SECRET = { previousSigningSecret: null, previousSecretExpiresAt: null }

const newSigningSecret = () => SIGNING_SECRET_PREFIX + randomBytes(32).toString('base64')

/** The credentials of a registered app key. They are created on first use. */
export async function credentialsOf(store: Store, key: string) {
  const appKey = key.toLowerCase()
  const select = store.selectFrom('appCredentials').selectAll().where('appKey', '=', appKey)
  let row = await select.executeTakeFirst()
  if (!row) {
    await store
      .insertInto('appCredentials')
      .values({ appKey, signingSecret: newSigningSecret(), redirectUris: '[]' })
      .onConflict((conflict) => conflict.doNothing())
      .execute()
    row = await select.executeTakeFirstOrThrow()
  }
  const hasExpired = (row.previousSecretExpiresAt ?? '') <= fromNow()
  return {
    ...row,
    ...(hasExpired && NO_PREVIOUS_SECRET),
    redirectUris: JSON.parse(row.redirectUris) as string[],
  }
}

async function update(store: Store, key: string, fields: UpdateObject<Tables, 'appCredentials'>) {
  const { appKey } = await credentialsOf(store, key)
  await store.updateTable('appCredentials').set(fields).where('appKey', '=', appKey).execute()
}

export function replaceSigningSecret(store: Store, key: string): Promise<void> {
  return update(store, key, {
    signingSecret: newSigningSecret(),
    previousSigningSecret: sql.ref('signingSecret'),
    previousSecretExpiresAt: fromNow(OVERLAP_MS),
  })
}

export function revokePreviousSecret(store: Store, key: string): Promise<void> {
  return update(store, key, NO_PREVIOUS_SECRET)
}

/** Returns the new secret. Only its hash is stored. */
export async function replaceClientSecret(store: Store, key: string): Promise<string> {
  const secret = newSecret('client')
  await update(store, key, { clientSecretHash: hashSecret(secret) })
  return secret
}

export function setRedirectUris(store: Store, key: string, uris: string[]): Promise<void> {
  return update(store, key, { redirectUris: JSON.stringify([...new Set(uris)]) })
}
