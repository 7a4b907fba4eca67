import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { demandsBeyond } from '../../../model/review.ts'
import { addsToTargets } from '../../../model/target.ts'
import { parseUrl } from '../../../model/urls.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import type { Actor } from '../../core/callers.ts'
import { readPolicy } from '../../core/policy.ts'
import { ignoreNotFound } from '../../core/problem.ts'
import type { Store } from '../../store/tables.ts'
import type { UserPackage } from '../records/user-packages.ts'

/** A release is in the catalog already, under its own publisher. */
const isRelease = (source: string) => source.startsWith('registry:')

export const entersCatalog = (app: App, source: string) => addsToTargets(app) && !isRelease(source)

/**
 * Applies the publishing policy to a package that does not enter the catalog, and so is never
 * reviewed. It may ask for no more than the version that runs, or than the catalog's app if that
 * names this source. Before the download, there is no `app` to compare.
 */
export async function requireVetted(
  store: Store,
  actor: Actor,
  { slug, app: running }: Pick<UserPackage, 'slug'> & { app?: App },
  source: string,
  app?: App,
): Promise<void> {
  const { publishing } = await readPolicy(store)
  if (publishing === 'open' || actor.isOperator || isRelease(source)) return
  const mayBeReviewed = publishing === 'review' && (!app || entersCatalog(app, source))
  if (mayBeReviewed) return

  const listing = await getApp(store, slug).catch(ignoreNotFound)
  const listed = parseUrl(listing?.source ?? '')?.href === source ? listing : undefined
  // Where the package says that it comes from does not matter here, as `source` is known.
  const covers = (known?: App) =>
    known && (!app || demandsBeyond(known, { ...app, source: known.source }).length === 0)
  if (covers(running) || covers(listed)) return
  const remedy =
    publishing === 'review'
      ? 'Publish it as a release, and install that once it is approved.'
      : 'Ask an operator to publish it.'
  throw new OrielError(
    'forbidden',
    `The publishing policy here is "${publishing}", so a package that is new or asks for more must come from the catalog. ${remedy}`,
  )
}
