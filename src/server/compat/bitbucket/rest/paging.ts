import type { Context } from 'hono'
import { OrielError } from '../../../../model/error.ts'
import { type Paging, rangeOf, toPage } from '../../../lib/http/paging.ts'

const MAX_PAGELEN = 100

/**
 * Reads `page` and `pagelen`. As on Bitbucket, too large a `pagelen` is capped, not refused.
 * Bitbucket's `q`, `sort` and `fields` are ignored.
 */
export function pagingOf(c: Context, defaultLimit = 10): Paging {
  function read(name: string, fallback: number): number {
    const written = c.req.query(name)
    if (written === undefined) return fallback
    if (/^[1-9]\d{0,5}$/.test(written)) return Number(written)
    throw new OrielError('invalid-argument', `"${name}" must be a whole number from 1 to 999999.`)
  }
  return { page: read('page', 1), limit: Math.min(read('pagelen', defaultLimit), MAX_PAGELEN) }
}

/** Answers in Bitbucket's paginated format. `fetched` holds the items of `rangeOf(paging)`. */
export async function pageResponse<Item>(
  c: Context,
  origin: string,
  { fetched, paging, size }: { fetched: Item[]; paging: Paging; size?: number },
  shape: (items: Item[]) => unknown[] | Promise<unknown[]>,
) {
  const { items, next } = toPage(fetched, paging)
  function linkTo(page: number): string {
    const { pathname, searchParams } = new URL(c.req.url)
    searchParams.delete('jwt')
    searchParams.set('page', String(page))
    return `${origin}${pathname}?${searchParams}`
  }
  return c.json({
    values: await shape(items),
    pagelen: paging.limit,
    page: paging.page,
    size,
    next: next ? linkTo(next) : undefined,
    previous: paging.page > 1 ? linkTo(paging.page - 1) : undefined,
  })
}

/** The requested page of a list that is all in memory, ready for `pageResponse`. */
export function sliceOf<Item>(c: Context, all: Item[]) {
  const paging = pagingOf(c)
  const { skip, limit } = rangeOf(paging)
  return { fetched: all.slice(skip, skip + limit), paging, size: all.length }
}
