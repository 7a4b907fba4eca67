import { z } from 'zod'
import type { CatalogPage, CatalogQuery, Category } from '../../../api/contract/apps.ts'
import { OrielError } from '../../../model/error.ts'
import type { Store } from '../../store/tables.ts'
import { selectListings, toListing } from './catalog.ts'
import { RANKS, terms, valueIn, wordsIn } from './terms.ts'

const MAX_CATEGORIES = 30

/** The index entry that a page ended on: its term, rank, sort name and app key. */
const Cursor = z.tuple([z.string(), z.int32(), z.string(), z.string()])
type Cursor = z.infer<typeof Cursor>

export async function searchApps(store: Store, query: CatalogQuery): Promise<CatalogPage> {
  const { limit } = query
  const wanted = termsIn(query)
  const cursor = query.page === undefined ? undefined : readCursor(query.page, wanted)
  const rarest = await findRarest(store, wanted)
  if (!rarest) return { apps: [], next: null }

  // The term sets the order, so later pages keep the first page's even if another is rarer by then.
  const leadTerm = cursor?.[0] ?? rarest
  let entries = selectMatches(store, leadTerm, wanted)
  if (cursor) {
    const [, ...position] = cursor
    entries = entries.where(({ eb, refTuple, tuple }) =>
      eb(refTuple('rank', 'sortName', 'appKey'), '>', tuple(...position)),
    )
  }
  const page = entries
    .orderBy('rank')
    .orderBy('sortName')
    .orderBy('appKey')
    .limit(limit + 1)
  const rows = await selectListings(store)
    .innerJoin(page.as('page'), 'page.appKey', 'apps.key')
    .select(['rank', 'sortName', 'appKey'])
    .orderBy('rank')
    .orderBy('sortName')
    .orderBy('appKey')
    .execute()

  const last = rows.length > limit ? rows[limit - 1] : undefined
  return {
    apps: rows.slice(0, limit).map(toListing),
    next: last ? writeCursor([leadTerm, last.rank, last.sortName, last.appKey]) : null,
  }
}

/** The wanted term that the fewest apps have. Undefined if some term matches no app. */
async function findRarest(store: Store, wanted: string[]): Promise<string | undefined> {
  const found = await store
    .selectFrom('termCounts')
    .select('term')
    .where('term', 'in', wanted)
    .orderBy('apps')
    .execute()
  return found.length === wanted.length ? found[0]?.term : undefined
}

/** Selects the index entries of `leadTerm` whose apps also have every other wanted term. */
function selectMatches(store: Store, leadTerm: string, wanted: string[]) {
  let entries = store
    .selectFrom('appTerms as entry')
    .select(['rank', 'sortName', 'appKey'])
    .where('term', '=', leadTerm)
  for (const term of wanted.filter((other) => other !== leadTerm)) {
    entries = entries.where(({ exists, selectFrom }) =>
      exists(
        selectFrom('appTerms as other')
          .select('other.rank')
          .where('other.term', '=', term)
          .where('other.rank', 'in', Object.values(RANKS))
          .whereRef('other.sortName', '=', 'entry.sortName')
          .whereRef('other.appKey', '=', 'entry.appKey')
          // The offset makes PostgreSQL look up each entry, and not scan the term's whole list.
          .limit(1)
          .offset(0),
      ),
    )
  }
  return entries
}

export async function largestCategories(store: Store): Promise<Category[]> {
  const rows = await store
    .selectFrom('termCounts')
    .select(['term', 'apps'])
    .where('kind', '=', 'category')
    .orderBy('apps', 'desc')
    .limit(MAX_CATEGORIES)
    .execute()
  return rows
    .map(({ term, apps }) => ({ name: valueIn(term), apps }))
    .sort((a, b) => a.name.localeCompare(b.name))
}

function termsIn({ q, category, product }: CatalogQuery): string[] {
  const words = wordsIn(q)
  // Text with no word in it, such as "%", matches nothing rather than everything.
  if (words.length === 0 && q.trim()) words.push('')
  const wanted = [...new Set(words.map(terms.word))]
  if (category) wanted.push(terms.category(category))
  if (product) wanted.push(terms.product(product))
  return wanted.length > 0 ? wanted : [terms.everything]
}

const writeCursor = (cursor: Cursor) => Buffer.from(JSON.stringify(cursor)).toString('base64url')

function readCursor(page: string, wanted: string[]): Cursor {
  try {
    return Cursor.refine(([term]) => wanted.includes(term)).parse(
      JSON.parse(Buffer.from(page, 'base64url').toString()),
    )
  } catch {
    throw new OrielError('invalid-argument', 'page: must be the "next" of this same search.')
  }
}
