import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query'
import type { Listing } from '../../api/contract/apps.ts'
import type { Resource } from '../../model/target.ts'
import { api, LIVE } from '../data/client.ts'

/** Fills whole rows of one, two or three cards. */
const PAGE_SIZE = 24

/** Apart from the shell's other queries, so that only the pages that ask them load them. */
export const catalogQueries = {
  search: (q: string, category?: string) =>
    infiniteQueryOptions({
      queryKey: [LIVE, 'catalog', q, category],
      queryFn: ({ pageParam }) =>
        api.searchApps({ q, category, page: pageParam, limit: PAGE_SIZE }),
      initialPageParam: undefined as string | undefined,
      getNextPageParam: ({ next }) => next,
      placeholderData: keepPreviousData,
    }),
  categories: () => queryOptions({ queryKey: [LIVE, 'categories'], queryFn: api.categories }),
  app: (key: string) => queryOptions({ queryKey: [LIVE, 'app', key], queryFn: () => api.app(key) }),
  description: ({ key, revision }: Listing) =>
    queryOptions({
      queryKey: ['description', revision],
      queryFn: () => api.description(key, navigator.languages),
    }),
  suggestions: (repo: Resource) =>
    queryOptions({ queryKey: [LIVE, 'suggestions', repo], queryFn: () => api.suggestedApps(repo) }),
}
