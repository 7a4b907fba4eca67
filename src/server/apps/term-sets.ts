import type { Store, Tables } from '../store/tables.ts'
import { type BitSet, withMembers } from './bit-set.ts'

/** A term gets its set with this many apps. A shorter list is quick to walk. */
export const COMMON_TERM_APPS = 64

type Place = Omit<Tables['appSlots'], 'slot'>

/**
 * Puts an app into the sets of the terms that it gained, and out of those that it lost. The caller
 * has recounted those terms, and so holds their locks. For a new app, one is the term of every app.
 */
export async function updateSets(
  transaction: Store,
  place: Place,
  changes: Map<string, number>,
): Promise<void> {
  const slot = await takeSlot(transaction, place)
  if (changes.size === 0) return
  const common = await transaction
    .selectFrom('termCounts')
    .leftJoin('termSets', 'termSets.term', 'termCounts.term')
    .select(['termCounts.term', 'slots'])
    .where('termCounts.term', 'in', [...changes.keys()])
    .where((where) => where('slots', 'is not', null).or('apps', '>=', COMMON_TERM_APPS))
    .execute()
  if (common.length === 0) return

  const rows = []
  for (const { term, slots } of common) {
    const before = slots ?? (await gatherSet(transaction, term))
    rows.push({ term, slots: withMembers(before, [slot], changes.get(term) === 1) })
  }
  await transaction
    .insertInto('termSets')
    .values(rows)
    .onConflict((conflict) =>
      conflict.column('term').doUpdateSet(({ ref }) => ({ slots: ref('excluded.slots') })),
    )
    .execute()
}

export async function freeSlot(transaction: Store, { appKey }: Place): Promise<void> {
  await transaction.deleteFrom('appSlots').where('appKey', '=', appKey).execute()
}

/** The app's slot, or the next free one. */
async function takeSlot(transaction: Store, place: Place): Promise<number> {
  const { last } = await transaction
    .selectFrom('appSlots')
    .select(({ fn }) => fn.max<number | null>('slot').as('last'))
    .executeTakeFirstOrThrow()
  const { slot } = await transaction
    .insertInto('appSlots')
    .values({ ...place, slot: (last ?? 0) + 1 })
    .onConflict((conflict) => conflict.column('appKey').doUpdateSet(place))
    .returning('slot')
    .executeTakeFirstOrThrow()
  return slot
}

async function gatherSet(transaction: Store, term: string): Promise<BitSet> {
  const rows = await transaction
    .selectFrom('appTerms')
    .innerJoin('appSlots', 'appSlots.appKey', 'appTerms.appKey')
    .select('slot')
    .where('term', '=', term)
    .execute()
  return withMembers(
    '',
    rows.map(({ slot }) => slot),
  )
}
