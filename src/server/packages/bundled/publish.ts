import { pathToFileURL } from 'node:url'
import { claimKey } from '../../apps/catalog/keys.ts'
import { ensureOwner, toUser } from '../../core/accounts.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { fetchPackage } from '../install/pipeline.ts'
import { publishPackage } from '../records/listing.ts'
import { createPackageStore } from '../records/package-store.ts'
import { requireAppsDomain } from '../urls/origins.ts'
import { BUNDLED_KEYS, BUNDLED_SOURCE, folderOf } from './examples.ts'
import { stateOf } from './states.ts'

export type PublishDeps = Deps<'store' | 'changes' | 'outbound' | 'settings'>

/** Adds the bundled apps that the catalog lacks, at an operator's request. */
export async function addAbsentApps(deps: PublishDeps, operator: Actor): Promise<void> {
  requireAppsDomain(deps.settings)
  for (const key of BUNDLED_KEYS) {
    const state = await stateOf(deps, key)
    if (['missing', 'removed', 'outdated'].includes(state))
      await publishBundledApp(deps, key, operator)
  }
}

/** A free key goes to the `--operator` name, whichever operator asked for the app. */
export async function publishBundledApp(
  deps: PublishDeps,
  key: string,
  operator?: Actor,
): Promise<void> {
  const { store, settings } = deps
  const publisher = { ...toUser(await ensureOwner(store, settings.operator)), isOperator: true }
  await createPackageStore(deps).withNewPackage(BUNDLED_SOURCE, async (lease) => {
    const source = { kind: 'file', url: pathToFileURL(folderOf(key)) } as const
    const { app } = await fetchPackage(deps, lease, { source })
    if (operator) await store.transaction().execute((each) => claimKey(each, key, publisher))
    // These come with Oriel, and so are trusted as Oriel is.
    await publishPackage(deps, lease.id, app, operator ?? publisher, { isPreapproved: true })
  })
}
