import type { App } from '../../../model/app.ts'
import { productOf } from '../../../model/forge.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import type { Product } from '../../../model/product.ts'
import { withSurface } from '../../../model/surface.ts'
import type { Deps } from '../../core/deps.ts'
import { log } from '../../lib/log.ts'
import { topics } from '../../store/changes.ts'
import { selectListings } from '../catalog/catalog.ts'
import { lockApp } from '../catalog/keys.ts'
import { terms } from '../catalog/terms.ts'
import { writeVersion } from './versions.ts'

/**
 * Compares each declared product's apps with its declaration, which may have changed since the last
 * start. An app whose surface has changed is published again: see model/surface.ts.
 */
export async function followProducts(deps: Deps<'store' | 'changes' | 'settings'>): Promise<void> {
  const { store, changes, settings } = deps
  if (settings.products.length === 0) return
  const productTerms = settings.products.map(({ key }) => terms.product(key))
  const apps = store.selectFrom('appTerms').select('appKey').where('term', 'in', productTerms)

  for (const { appKey } of await apps.execute()) {
    await store.transaction().execute(async (transaction) => {
      await lockApp(transaction, appKey)
      const row = await selectListings(transaction)
        .where('apps.key', '=', appKey)
        .executeTakeFirst()
      const next = row && nextVersionOf(JSON.parse(row.descriptor), settings.products)
      if (!next) return
      await writeVersion(transaction, next, false)
      await changes.publishOnCommit(transaction, topics.app(row.id))
    })
  }
}

function nextVersionOf(app: App, products: Product[]): App | undefined {
  const product = productOf(app, products)
  const mismatch = whyMismatched(app, products)
  if (mismatch) log.warn({ app: app.key }, `${mismatch} It is hidden, and keeps its data.`)
  if (mismatch || !product) return undefined
  const next = withSurface(app, product)
  return JSON.stringify(next.surface) === JSON.stringify(app.surface) ? undefined : next
}
