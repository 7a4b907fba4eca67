import { isWithdrawn, setWithdrawn } from '../../apps/publishing/withdrawal.ts'
import { log } from '../../lib/log.ts'
import { readMetadata } from '../../store/metadata.ts'
import type { Store } from '../../store/tables.ts'
import { BUNDLED_KEYS } from './examples.ts'
import { type PublishDeps, publishBundledApp } from './publish.ts'
import { stateOf } from './states.ts'

/**
 * Runs at every start. It gives a new data folder the bundled apps, and keeps those in the catalog
 * in step with this release. A failure is logged, and the next start tries again.
 */
export async function prepareBundledApps(deps: PublishDeps): Promise<void> {
  for (const key of BUNDLED_KEYS) {
    await prepareApp(deps, key).catch((error) =>
      log.warn({ app: key, err: error }, 'A bundled app could not be added or updated.'),
    )
  }
}

async function prepareApp(deps: PublishDeps, key: string): Promise<void> {
  const state = await stateOf(deps, key)
  if (!deps.settings.packages.domain) {
    // Nothing serves its files now. It keeps its installations, and returns with a domain.
    if (state === 'outdated' && !(await isWithdrawn(deps.store, key)))
      await setWithdrawn(deps, key, true)
  } else if (state === 'outdated' || (state === 'missing' && !(await isOlderFolder(deps.store)))) {
    await publishBundledApp(deps, key)
  }
}

/** The migration that came with the bundled apps marked each database that was in use by then. */
async function isOlderFolder(store: Store): Promise<boolean> {
  return (await readMetadata(store, 'bundledApps')) !== undefined
}
