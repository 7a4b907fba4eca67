import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { originsGiven } from '../../../model/remote.ts'
import {
  checkChanges,
  isStale,
  missingSettings,
  SECRET_IS_SET,
  SECRET_IS_STALE,
  type SettingValues,
  visibleValues,
} from '../../../model/settings.ts'
import type { Deps } from '../../core/deps.ts'
import type { Keyring } from '../../lib/keyring.ts'
import type { Store, Tables } from '../../store/tables.ts'
import { type Configured, decryptSecret, encryptSecret, settingsIdOf } from './secrets.ts'

type SettingsDeps = Deps<'store' | 'keyring'>

type StoredValue = Tables['settingValues']

/** Reads what is stored for any number of installations in one query, and returns a way to look it up. */
async function readStored(store: Store, installations: Configured[]) {
  const ids = installations.filter(({ app }) => app.settings?.length).map(settingsIdOf)
  const query = store.selectFrom('settingValues').selectAll().where('installationId', 'in', ids)
  const rows = ids.length > 0 ? await query.execute() : []
  return (installation: Configured) =>
    rows.filter(({ installationId }) => installationId === settingsIdOf(installation))
}

function withoutSecrets(stored: StoredValue[]): SettingValues {
  const plain = stored.filter(({ isSecret }) => !isSecret)
  return Object.fromEntries(plain.map(({ key, value }) => [key, JSON.parse(value)]))
}

/** Adds to each installation what its admin has saved, except for the secrets. */
export async function withSaved<Each extends Configured>(
  store: Store,
  installations: Each[],
): Promise<(Each & { saved?: SettingValues })[]> {
  const storedFor = await readStored(store, installations)
  return installations.map((each) => ({ ...each, saved: withoutSecrets(storedFor(each)) }))
}

export async function readVisibleValues(store: Store, installation: Configured) {
  const [read] = await withSaved(store, [installation])
  return visibleValues(installation.app.settings, read?.saved)
}

/** What an admin reads. */
export async function readSettings({ store, keyring }: SettingsDeps, installation: Configured) {
  const storedFor = await readStored(store, [installation])
  return withSecretMarks(keyring, installation.app, storedFor(installation))
}

async function withSecretMarks(keyring: Keyring, app: App, stored: StoredValue[]) {
  const values = visibleValues(app.settings, withoutSecrets(stored))
  for (const setting of app.settings?.filter(({ type }) => type === 'secret') ?? []) {
    const row = stored.find(({ key, isSecret }) => isSecret && key === setting.key)
    try {
      if (row && (await decryptSecret(keyring, row, setting, originsGiven(app, setting.key))))
        values[setting.key] = SECRET_IS_SET
    } catch (error) {
      if (!(error instanceof OrielError && error.code === 'not-configured')) throw error
      values[setting.key] = SECRET_IS_STALE
    }
  }
  return values
}

/** The installations that lack a required setting, or have a secret that must be entered again. */
export async function findUnset<Each extends Configured>(
  { store, keyring }: SettingsDeps,
  installations: Each[],
): Promise<Each[]> {
  const storedFor = await readStored(store, installations)
  const unset = []
  for (const installation of installations) {
    const { settings = [] } = installation.app
    const values = await withSecretMarks(keyring, installation.app, storedFor(installation))
    const hasStale = settings.some((setting) => isStale(setting, values))
    if (hasStale || missingSettings(settings, values).length > 0) unset.push(installation)
  }
  return unset
}

/**
 * Stores all of the changes, or none. The values of settings that an update has dropped stay.
 * `onChange` runs in the same transaction, with the keys whose values have really changed.
 */
export async function saveSettings(
  deps: SettingsDeps,
  installation: Configured,
  given: Record<string, unknown>,
  onChange: (transaction: Store, keys: string[]) => Promise<void>,
): Promise<void> {
  const { settings = [] } = installation.app
  const changes = checkChanges(settings, await readSettings(deps, installation), given)

  await deps.store.transaction().execute(async (transaction) => {
    const changed = []
    // Rows are taken in one order, so that two saves at once cannot lock each other out.
    for (const key of Object.keys(changes).sort()) {
      if (await writeValue(transaction, deps.keyring, installation, key, changes[key]))
        changed.push(key)
    }
    if (changed.length > 0) await onChange(transaction, changed)
  })
}

/** Stores a value, or with null deletes it. Returns undefined if that changed nothing. */
async function writeValue(
  transaction: Store,
  keyring: Keyring,
  installation: Configured,
  key: string,
  change: unknown,
) {
  const { id: installationId, app } = installation
  if (change === null) {
    return transaction
      .deleteFrom('settingValues')
      .where((where) => where.and({ installationId, key }))
      .returning('key')
      .executeTakeFirst()
  }
  const isSecret = app.settings?.some((setting) => setting.key === key && setting.type === 'secret')
  const value = isSecret
    ? await encryptSecret(keyring, installation, key, String(change))
    : JSON.stringify(change)
  const stored = { isSecret: isSecret ? 1 : 0, value } as const
  return transaction
    .insertInto('settingValues')
    .values({ installationId, key, ...stored })
    .onConflict((conflict) =>
      conflict
        .columns(['installationId', 'key'])
        .doUpdateSet(stored)
        .where('settingValues.value', '!=', value),
    )
    .returning('key')
    .executeTakeFirst()
}
