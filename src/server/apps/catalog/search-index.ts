import type { App } from '../../../model/app.ts'
import type { Store } from '../../store/tables.ts'
import { selectListings, toListing } from './catalog.ts'
import { isBlocked, notStopped } from './stopped.ts'
import { kindOf, RANKS, sortNameOf, terms, termsOf } from './terms.ts'

/**
 * Replaces an app's index entries. A new app has no `before`, and a removed app no `after`. A
 * blocked app has no entries, whatever else happens to it.
 */
export async function reindex(
  transaction: Store,
  before: App | undefined,
  after: App | undefined,
): Promise<void> {
  const oldRows = before ? await deleteRows(transaction, before) : []
  const newRows = after && !(await isBlocked(transaction, after.key)) ? rowsOf(after) : []
  if (newRows.length > 0) await transaction.insertInto('appTerms').values(newRows).execute()

  const deltas = new Map(oldRows.map(({ term }) => [term, -1]))
  for (const { term } of newRows) if (!deltas.delete(term)) deltas.set(term, 1)
  await updateTermCounts(transaction, deltas)
}

const positionOf = (app: App) => ({ sortName: sortNameOf(app), appKey: app.key.toLowerCase() })

function rowsOf(app: App) {
  const position = positionOf(app)
  return [...termsOf(app)].map(([term, rank]) => ({ term, rank, ...position }))
}

function deleteRows(transaction: Store, app: App) {
  return transaction
    .deleteFrom('appTerms')
    .where('term', 'in', [...termsOf(app).keys()])
    .where('rank', 'in', Object.values(RANKS))
    .where((where) => where.and(positionOf(app)))
    .returning('term')
    .execute()
}

async function updateTermCounts(transaction: Store, deltas: Map<string, number>): Promise<void> {
  // Every writer locks these rows in the same order, so no two can deadlock.
  const changed = [...deltas.keys()].sort()
  if (changed.length === 0) return
  await transaction
    .insertInto('termCounts')
    .values(changed.map((term) => ({ term, kind: kindOf(term), apps: deltas.get(term) ?? 0 })))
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
 * Indexes the listed apps that the index lacks. Call this before any app is written. A migration
 * cannot import the current rules for terms, so it only empties the index.
 */
export async function indexMissingApps(store: Store): Promise<void> {
  const { listed, indexed } = await store
    .selectNoFrom(({ selectFrom }) => [
      selectFrom('apps')
        .innerJoin('appKeys', 'appKeys.key', 'apps.key')
        .select(({ fn }) => fn.countAll().as('count'))
        .where(notStopped())
        .as('listed'),
      selectFrom('termCounts').select('apps').where('term', '=', terms.everything).as('indexed'),
    ])
    .executeTakeFirstOrThrow()
  if (Number(listed) === Number(indexed)) return
  await store.transaction().execute(async (transaction) => {
    // Locking every app makes a second starting process wait here, and then find nothing to do.
    await transaction
      .updateTable('appKeys')
      .set(({ ref }) => ({ publisherId: ref('publisherId') }))
      .execute()
    const keys = transaction
      .selectFrom('appTerms')
      .select('appKey')
      .where('term', '=', terms.everything)
    for (const row of await selectListings(transaction).where('apps.key', 'not in', keys).execute())
      await reindex(transaction, undefined, toListing(row))
  })
}
