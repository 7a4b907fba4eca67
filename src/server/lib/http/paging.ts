export interface Paging {
  page: number
  limit: number
}

/** The range to fetch. It has one item more than the page, to show whether another page follows. */
export function rangeOf({ page, limit }: Paging): { skip: number; limit: number } {
  return { skip: (page - 1) * limit, limit: limit + 1 }
}

/** Cuts what `rangeOf` fetched down to the page. */
export function toPage<Item>(fetched: Item[], { page, limit }: Paging) {
  return { items: fetched.slice(0, limit), next: fetched.length > limit ? page + 1 : null }
}
