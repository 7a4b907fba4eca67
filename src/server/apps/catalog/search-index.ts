import type { App } from '../../../model/app.ts'
import type { Store } from '../../store/tables.ts'
import { selectListings, toListing } from './catalog.ts'
import { kindOf, RANKS, sortNameOf, terms, termsOf } from './terms.ts'

/** Replaces an app's entries in the index. A new app has no `before`, a removed one no `after`. */
export async function reindex(
  transaction: Store,
  before: App | undefined,
  after: App | undefined,
): Promise<void> {
  const oldRows = before ? rowsOf(before) : []
  const newRows = after ? rowsOf(after) : []
  if (before) {
    await transaction
      .deleteFrom('appTerms')
      .where('term', 'in', [...termsOf(before).keys()])
      .where('rank', 'in', Object.values(RANKS))
      .where((where) => where.and(positionOf(before)))
      .execute()
  }
  if (after) await transaction.insertInto('appTerms').values(newRows).execute()

  const changes = new Map(oldRows.map(({ term }) => [term, -1]))
  for (const { term } of newRows) if (!changes.delete(term)) changes.set(term, 1)
  await recount(transaction, changes)
}

const positionOf = (app: App) => ({ sortName: sortNameOf(app), appKey: app.key.toLowerCase() })

function rowsOf(app: App) {
  const position = positionOf(app)
  return [...termsOf(app)].map(([term, rank]) => ({ term, rank, ...position }))
}

async function recount(transaction: Store, changes: Map<string, number>): Promise<void> {
  // Writers that take their rows in one order cannot deadlock.
  const changed = [...changes.keys()].sort()
  if (changed.length === 0) return
  await transaction
    .insertInto('termCounts')
    .values(changed.map((term) => ({ term, kind: kindOf(term), apps: changes.get(term) ?? 0 })))
    .onConflict((conflict) =>
      conflict.column('term').doUpdateSet((set) => ({
        apps: set('termCounts.apps', '+', set.ref('excluded.apps')),
      })),
    )
    .execute()
  await transaction
    .deleteFrom('termCounts')
    .where('term', 'in', changed)
    .where('apps', '=', 0)
    .execute()
}

/**
 * Indexes the listed apps that the index lacks. A migration that changes the index only empties it,
 * because it must not depend on today's rules for terms. Call this before any app is written.
 */
export async function indexMissingApps(store: Store): Promise<void> {
  const selectMissing = (from: Store) =>
    selectListings(from).where(
      'apps.key',
      'not in',
      from.selectFrom('appTerms').select('appKey').where('term', '=', terms.everything),
    )

  if (!(await selectMissing(store).limit(1).executeTakeFirst())) return
  await store.transaction().execute(async (transaction) => {
    // With every app locked, a second process that is starting waits here, and then finds none.
    await transaction
      .updateTable('appKeys')
      .set(({ ref }) => ({ publisherId: ref('publisherId') }))
      .execute()
    for (const row of await selectMissing(transaction).execute())
      await reindex(transaction, undefined, toListing(row))
  })
}
