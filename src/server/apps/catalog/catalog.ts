import type { Listing } from '../../../api/contract/apps.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { whyMismatched } from '../../../model/mismatch.ts'
import type { Product } from '../../../model/product.ts'
import type { Store } from '../../store/tables.ts'
import { notStopped, type WithStopped } from './stopped.ts'

/** Selects the apps in the catalog. Withdrawn and blocked apps are left out by default. */
export function selectListings(store: Store, stopped?: WithStopped) {
  return store
    .selectFrom('apps')
    .innerJoin('appKeys', 'appKeys.key', 'apps.key')
    .innerJoin('users', 'users.id', 'appKeys.publisherId')
    .select(['apps.id', 'apps.descriptor', 'apps.revision', 'apps.updatedAt'])
    .select('users.username as publisher')
    .where(notStopped(stopped))
}

type ListingRow = Pick<Listing, 'id' | 'publisher' | 'revision' | 'updatedAt'> & {
  descriptor: string
}

export function toListing({ id, publisher, revision, updatedAt, descriptor }: ListingRow): Listing {
  const app: App = JSON.parse(descriptor)
  return { ...app, id, publisher, revision, updatedAt }
}

/** Adds the reason why no page shows an app, if it names something that its product has lost. */
export function markIfHidden<Listed extends Listing>(app: Listed, products: Product[]): Listed {
  return { ...app, hidden: app.product && whyMismatched(app, products) }
}

export async function getApp(store: Store, key: string, stopped?: WithStopped): Promise<Listing> {
  const row = await selectListings(store, stopped)
    .where('apps.key', '=', key.toLowerCase())
    .executeTakeFirst()
  if (!row) throw new OrielError('not-found', `There is no app with the key "${key}".`)
  return toListing(row)
}
