import { OrielError } from '../../../model/error.ts'
import { originsGiven } from '../../../model/remote.ts'
import {
  checkChanges,
  missingSettings,
  SECRET_IS_SET,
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

/** What an admin reads. A secret that has to be entered again counts as not set. */
export async function readSettings(deps: SettingsDeps, installation: Configured) {
  const { id, app } = installation
  const values = await readVisibleValues(deps.store, installation)
  for (const setting of app.settings?.filter(({ type }) => type === 'secret') ?? []) {
    const opening = openSecret(deps, id, setting, originsGiven(app, setting.key))
    if (await opening.catch(ignoreUnusable)) values[setting.key] = SECRET_IS_SET
  }
  return values
}

function ignoreUnusable(error: unknown): undefined {
  if (error instanceof OrielError && error.code === 'not-configured') return undefined
  throw error
}

export async function needsSettings(deps: SettingsDeps, installation: Configured) {
  const { settings = [] } = installation.app
  return missingSettings(settings, await readSettings(deps, installation)).length > 0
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
    // The order is the descriptor's, so that two saves at once cannot lock each other out.
    for (const { key, type } of settings.filter(({ key }) => Object.hasOwn(changes, key))) {
      const change = changes[key]
      if (change === null) {
        await transaction
          .deleteFrom('settingValues')
          .where((where) => where.and({ installationId, key }))
          .execute()
        continue
      }
      const stored =
        type === 'secret'
          ? ({
              isSecret: 1,
              value: await encryptSecret(deps.keyring, installation, key, `${change}`),
            } as const)
          : ({ isSecret: 0, value: JSON.stringify(change) } as const)
      await transaction
        .insertInto('settingValues')
        .values({ installationId, key, ...stored })
        .onConflict((conflict) => conflict.columns(['installationId', 'key']).doUpdateSet(stored))
        .execute()
    }
  })
}
