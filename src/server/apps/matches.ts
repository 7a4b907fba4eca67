import { precompile } from '../store/precompile.ts'
import type { Store } from '../store/tables.ts'
import { intersect } from './bit-set.ts'
import { RANKS } from './terms.ts'

const selectTerms = precompile((store, ...wanted: string[]) =>
  store
    .selectFrom('termCounts')
    .leftJoin('termSets', 'termSets.term', 'termCounts.term')
    .select(['termCounts.term', 'apps', 'slots'])
    .where('termCounts.term', 'in', wanted)
    .orderBy('apps'),
)

/**
 * The apps that have every wanted term, as a subquery, or undefined if there is none. They are
 * ranked by the `lead` term, which is the rarest unless it is given.
 *
 * Many matches fill a page after a short walk down the lead's list. A few would take all of it, so
 * those are found in the terms' sets and looked up.
 */
export async function findMatches(store: Store, wanted: string[], pageSize: number, lead?: string) {
  const found = await selectTerms(store, ...wanted)
  const [rarest] = found
  if (!rarest || found.length < wanted.length) return undefined
  lead ??= rarest.term

  const sets = found.flatMap(({ slots }) => slots ?? [])
  const hasSets = sets.length > 1 && sets.length === found.length
  // A walk checks each term in about pageSize × apps ÷ matches entries. Looking up reads each match.
  const breakEven = Math.sqrt(pageSize * rarest.apps * found.length)
  const few = hasSets ? intersect(sets, breakEven) : undefined
  if (few?.length === 0) return undefined
  return { lead, matches: few ? lookUp(store, lead, few) : walk(store, lead, wanted) }
}

function walk(store: Store, lead: string, wanted: string[]) {
  let entries = store
    .selectFrom('appTerms as entry')
    .select(['rank', 'sortName', 'appKey'])
    .where('term', '=', lead)
  for (const term of wanted.filter((other) => other !== lead)) {
    entries = entries.where(({ exists }) =>
      // With an offset, PostgreSQL looks up each entry instead of reading this whole list.
      exists(selectRank(store, term).limit(1).offset(0)),
    )
  }
  return entries.as('match')
}

function lookUp(store: Store, lead: string, slots: number[]) {
  return store
    .selectFrom('appSlots as entry')
    .select(({ fn, lit }) => [
      fn.coalesce(selectRank(store, lead, [RANKS.name]), lit(RANKS.text)).as('rank'),
      'sortName',
      'appKey',
    ])
    .where('slot', 'in', slots)
    .as('match')
}

/** The rank of a term in the app that the query around this one calls `entry`. */
function selectRank(store: Store, term: string, ranks = Object.values(RANKS)) {
  const { dynamic } = store
  return store
    .selectFrom('appTerms as other')
    .select('other.rank')
    .where('other.term', '=', term)
    .where('other.rank', 'in', ranks)
    .whereRef('other.sortName', '=', dynamic.ref('entry.sortName'))
    .whereRef('other.appKey', '=', dynamic.ref('entry.appKey'))
}
