import { z } from 'zod'
import type { CatalogPage, CatalogQuery, Category } from '../../api/contract/apps.ts'
import { OrielError } from '../../model/error.ts'
import type { Store } from '../store/tables.ts'
import { selectListings, toListing } from './catalog.ts'
import { findMatches } from './matches.ts'
import { terms, valueIn, wordsIn } from './terms.ts'

const MAX_CATEGORIES = 30

/** The index entry that a page ended on: its term, rank, sort name and app key. */
const Bookmark = z.tuple([z.string(), z.int32(), z.string(), z.string()])
type Bookmark = z.infer<typeof Bookmark>

export async function searchApps(store: Store, query: CatalogQuery): Promise<CatalogPage> {
  const { limit } = query
  const wanted = termsIn(query)
  const bookmark = query.page === undefined ? undefined : readBookmark(query.page, wanted)
  const found = await findMatches(store, wanted, limit, bookmark?.[0])
  if (!found) return { apps: [], next: null }

  let entries = store.selectFrom(found.matches).selectAll()
  if (bookmark) {
    const [, ...place] = bookmark
    entries = entries.where(({ eb, refTuple, tuple }) =>
      eb(refTuple('rank', 'sortName', 'appKey'), '>', tuple(...place)),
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
    next: last ? writeBookmark([found.lead, last.rank, last.sortName, last.appKey]) : null,
  }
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

function termsIn({ q, category }: CatalogQuery): string[] {
  const words = wordsIn(q)
  // Text with no word in it, such as "%", matches nothing rather than everything.
  if (words.length === 0 && q.trim()) words.push('')
  const wanted = [
    ...new Set(words.map(terms.word)),
    ...(category ? [terms.category(category)] : []),
  ]
  return wanted.length > 0 ? wanted : [terms.everything]
}

const writeBookmark = (bookmark: Bookmark) =>
  Buffer.from(JSON.stringify(bookmark)).toString('base64url')

function readBookmark(page: string, wanted: string[]): Bookmark {
  try {
    return Bookmark.refine(([term]) => wanted.includes(term)).parse(
      JSON.parse(Buffer.from(page, 'base64url').toString()),
    )
  } catch {
    throw new OrielError('invalid-argument', 'page: must be the "next" of this same search.')
  }
}
