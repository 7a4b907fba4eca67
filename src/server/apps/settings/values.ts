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
import type { Store } from '../../store/tables.ts'
import { type Configured, encryptSecret, openSecret } from './secrets.ts'

type SettingsDeps = Deps<'store' | 'keyring'>

/** Adds to each installation what its admin has saved, except for the secrets. */
export async function withSaved<Each extends Configured>(
  store: Store,
  installations: Each[],
): Promise<(Each & { saved?: SettingValues })[]> {
  const ids = installations.filter(({ app }) => app.settings?.length).map(({ id }) => id)
  if (ids.length === 0) return installations
  const rows = await store
    .selectFrom('settingValues')
    .select(['installationId', 'key', 'value'])
    .where('installationId', 'in', ids)
    .where('isSecret', '=', 0)
    .execute()
  return installations.map((installation) => {
    const own = rows.filter(({ installationId }) => installationId === installation.id)
    const saved = Object.fromEntries(own.map(({ key, value }) => [key, JSON.parse(value)]))
    return { ...installation, saved }
  })
}

export async function readVisibleValues(store: Store, installation: Configured) {
  const [read] = await withSaved(store, [installation])
  return visibleValues(installation.app.settings, read?.saved)
}

/** What an admin reads. */
export async function readSettings(deps: SettingsDeps, installation: Configured) {
  const { id, app } = installation
  const values = await readVisibleValues(deps.store, installation)
  for (const setting of app.settings?.filter(({ type }) => type === 'secret') ?? []) {
    try {
      if (await openSecret(deps, id, setting, originsGiven(app, setting.key)))
        values[setting.key] = SECRET_IS_SET
    } catch (error) {
      if (!(error instanceof OrielError && error.code === 'not-configured')) throw error
      values[setting.key] = SECRET_IS_STALE
    }
  }
  return values
}

export async function needsSettings(deps: SettingsDeps, installation: Configured) {
  const { settings = [] } = installation.app
  const values = await readSettings(deps, installation)
  const hasStale = settings.some((setting) => isStale(setting, values))
  return hasStale || missingSettings(settings, values).length > 0
}

/** Stores all of the changes, or none. The values of settings that an update has dropped stay. */
export async function saveSettings(
  deps: SettingsDeps,
  installation: Configured,
  given: Record<string, unknown>,
): Promise<void> {
  const { id: installationId, app } = installation
  const { settings = [] } = app
  const changes = checkChanges(settings, await readSettings(deps, installation), given)

  await deps.store.transaction().execute(async (transaction) => {
    // Rows are taken in one order, so that two saves at once cannot lock each other out.
    for (const key of Object.keys(changes).sort()) {
      const change = changes[key]
      if (change === null) {
        await transaction
          .deleteFrom('settingValues')
          .where((where) => where.and({ installationId, key }))
          .execute()
        continue
      }
      const isSecret = settings.some((setting) => setting.key === key && setting.type === 'secret')
      const value = isSecret
        ? await encryptSecret(deps.keyring, installation, key, String(change))
        : JSON.stringify(change)
      const stored = { isSecret: isSecret ? 1 : 0, value } as const
      await transaction
        .insertInto('settingValues')
        .values({ installationId, key, ...stored })
        .onConflict((conflict) => conflict.columns(['installationId', 'key']).doUpdateSet(stored))
        .execute()
    }
  })
}
