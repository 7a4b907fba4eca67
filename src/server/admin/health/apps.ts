import type { NotNull } from 'kysely'
import type { Health } from '../../../api/contract/admin/health.ts'
import { FORGE } from '../../../model/forge.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import type { Product } from '../../../model/product.ts'
import { terms } from '../../apps/catalog/terms.ts'
import { BUNDLED_KEYS } from '../../packages/bundled/examples.ts'
import type { Store } from '../../store/tables.ts'
import { listOf, MAX_ITEMS, toReason } from './list.ts'

/** A blocked app is left out, because the operator wants it off. */
export function withdrawnApps(store: Store): Promise<Health['withdrawnApps']> {
  const apps = store
    .selectFrom('apps')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .leftJoin('repoProgress', 'repoProgress.appKey', 'apps.key')
    .leftJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['apps.key as app', 'withdrawnAt as since', 'lastName as repo', 'missingSince'])
    .where('withdrawnAt', 'is not', null)
    .where('blockedAt', 'is', null)
    .$narrowType<{ since: NotNull }>()
    .orderBy('since', 'desc')
    .orderBy('app')
  return listOf(apps, (row) => ({ app: row.app, since: row.since, reason: whyWithdrawn(row) }))
}

function whyWithdrawn(row: {
  app: string
  repo: string | null
  missingSince: string | null
}): string {
  const { app, repo, missingSince } = row
  if (missingSince) return `Its repository ${repo} is missing.`
  if (repo)
    return `${repo} is private, or its default branch does not describe the app. A push that deploys it brings it back.`
  if (BUNDLED_KEYS.includes(app))
    return 'It comes with Oriel, which needs --apps-domain to serve it.'
  return 'No repository deploys it any more. Its publisher can publish it again.'
}

/** Only a declared product can change, so the forge's apps are not read. */
export async function hiddenApps(store: Store, products: Product[]): Promise<Health['hiddenApps']> {
  const productTerms = store
    .selectFrom('termCounts')
    .select('term')
    .where('kind', '=', 'product')
    .where('term', '!=', terms.product(FORGE.key))
  const apps = await store
    .selectFrom('appTerms')
    .innerJoin('apps', 'apps.key', 'appTerms.appKey')
    .select(['key', 'descriptor'])
    .where('term', 'in', productTerms)
    .orderBy('key')
    .execute()
  const hidden = apps.flatMap(({ key, descriptor }) => {
    const reason = whyMismatched(JSON.parse(descriptor), products)
    return reason ? { app: key, reason: toReason(reason) } : []
  })
  return { items: hidden.slice(0, MAX_ITEMS), total: hidden.length }
}
