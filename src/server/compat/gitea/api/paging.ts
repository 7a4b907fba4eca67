import type { Range } from '../../../core/forge.ts'

/** What is asked for. Gitea's settings may make its pages shorter, so no code here relies on it. */
const PAGE_SIZE = 50

interface Page<Item> {
  items: Item[]
  /** The length of the whole list. */
  total: number
}

/** Reads one page of a list. The first is page 1. */
export type Pages<Item> = (page: number) => Promise<Page<Item>>

export const pageAt = (path: string, page: number) =>
  `${path}${path.includes('?') ? '&' : '?'}limit=${PAGE_SIZE}&page=${page}`

/** The items after the first `skip`. A page is read only once it is needed. */
export async function* itemsIn<Item>(pages: Pages<Item>, skip = 0): AsyncGenerator<Item> {
  const first = await pages(1)
  const size = first.items.length
  if (size === 0) return
  const start = Math.floor(skip / size) + 1
  for (let number = start; number === 1 || (number - 1) * size < first.total; number += 1) {
    const { items } = number === 1 ? first : await pages(number)
    if (items.length === 0) return
    yield* items.slice(number === start ? skip % size : 0)
  }
}

/** A part of a list, or without `range` all of it. */
export async function collect<Item>(pages: Pages<Item>, range?: Range): Promise<Item[]> {
  const items: Item[] = []
  for await (const item of itemsIn(pages, range?.skip)) {
    items.push(item)
    if (items.length === range?.limit) break
  }
  return items
}
