import type { Setting } from '../../../model/declared-settings.ts'
import { OrielError } from '../../../model/error.ts'
import type { Installation } from '../../../model/page.ts'
import { originsGiven } from '../../../model/remote.ts'
import type { Deps } from '../../core/deps.ts'
import type { Keyring } from '../../lib/keyring.ts'
import { log } from '../../lib/log.ts'

export interface Configured extends Pick<Installation, 'id' | 'app'> {
  /** The operator's installation, if this one runs with its settings. */
  everywhereId?: string
}

/** The id of the installation whose settings apply. */
export const settingsIdOf = ({ id, everywhereId }: Configured) => everywhereId ?? id

/** All of this is encrypted, so that an edit to the database cannot send a secret elsewhere. */
interface Secret {
  value: string
  installationId: string
  key: string
  /** Where the app sent it when the admin entered it. It never goes anywhere else. */
  origins: string[]
}

export function encryptSecret(
  keyring: Keyring,
  { id, app }: Configured,
  key: string,
  value: string,
) {
  const secret: Secret = { value, installationId: id, key, origins: originsGiven(app, key) }
  return keyring.encrypt(JSON.stringify(secret))
}

/**
 * Decrypts a secret in order to send it to `origins`. Undefined if it has not been set. Throws
 * `not-configured` if it has, but cannot be used.
 */
export async function openSecret(
  { store, keyring }: Deps<'store' | 'keyring'>,
  installationId: string,
  setting: Setting,
  origins: string[],
): Promise<string | undefined> {
  const row = await store
    .selectFrom('settingValues')
    .select('value')
    .where((where) => where.and({ installationId, key: setting.key, isSecret: 1 }))
    .executeTakeFirst()
  return row && decryptSecret(keyring, { installationId, ...row }, setting, origins)
}

/** Like `openSecret`, for a row that has been read already. */
export async function decryptSecret(
  keyring: Keyring,
  { installationId, value }: { installationId: string; value: string },
  { key, label }: Setting,
  origins: string[],
): Promise<string> {
  const secret: Secret | null = JSON.parse((await keyring.decrypt(value)) ?? 'null')
  if (secret?.installationId !== installationId || secret.key !== key) {
    const cause = 'A secret cannot be decrypted. Put back secret.key, or give --secret-key.'
    log.warn({ installationId, setting: key }, cause)
    const message = `This server lacks the key that “${label}” was encrypted with. Its operator can put that key back, or an admin can enter “${label}” again.`
    throw new OrielError('not-configured', message)
  }
  const other = origins.find((origin) => !secret.origins.includes(origin))
  if (!other) return secret.value
  const message = `“${label}” was not entered for ${other}. An admin has to enter it again.`
  throw new OrielError('not-configured', message)
}
