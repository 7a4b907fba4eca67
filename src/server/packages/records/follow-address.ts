import type { App } from '../../../model/app.ts'
import type { Deps } from '../../core/deps.ts'
import { catalogSite, originOfSite } from '../urls/origins.ts'
import { basePackageOf } from './listing.ts'

/** The catalog's versions, those that installations hold on to, and those that wait for review. */
const TABLES = ['apps', 'heldVersions', 'submissions'] as const

/**
 * Rewrites the URLs of hosted apps if the public URL or the apps domain has changed since they were
 * published. Their files are the same, so each keeps its revision, and nobody is asked to agree.
 */
export async function followAddress({ store, settings }: Deps<'store' | 'settings'>) {
  if (!settings.packages.domain) return
  const served = await store.selectFrom('packages').select(['id', 'site']).execute()
  const sites = new Map(served.map(({ id, site }) => [id, site]))

  function moved(descriptor: string): string {
    const app: App = JSON.parse(descriptor)
    const site = catalogSite(app.key)
    // Another server's URL may look like a package's.
    if (!app.baseUrl || sites.get(basePackageOf(app) ?? '') !== site) return descriptor
    const [from, to] = [new URL(app.baseUrl).origin, originOfSite(settings, site)]
    return descriptor.replaceAll(`"${from}/`, `"${to}/`)
  }

  for (const table of TABLES) {
    const rows = await store
      .selectFrom(table)
      .select(['revision', 'descriptor'])
      .where('descriptor', 'like', '%"baseUrl":"%/-/%')
      .execute()
    for (const { revision, descriptor: old } of rows) {
      const descriptor = moved(old)
      if (descriptor === old) continue
      await store.updateTable(table).set({ descriptor }).where('revision', '=', revision).execute()
    }
  }
}
