import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query'
import { catalogApi } from '../../api/catalog-client.ts'
import type { Listing } from '../../api/contract/apps.ts'
import { LIVE } from '../../components/query-client.ts'
import type { ForgeResource } from '../../model/resource.ts'

/** This size fills every row, whether the grid has one, two or three columns. */
const PAGE_SIZE = 24

export const catalogQueries = {
  search: (q: string, category?: string) =>
    infiniteQueryOptions({
      queryKey: [LIVE, 'catalog', q, category],
      queryFn: ({ pageParam }) =>
        catalogApi.searchApps({ q, category, page: pageParam, limit: PAGE_SIZE }),
      initialPageParam: undefined as string | undefined,
      getNextPageParam: ({ next }) => next,
      select: ({ pages }) => pages.flatMap(({ apps }) => apps),
      placeholderData: keepPreviousData,
    }),
  categories: () =>
    queryOptions({ queryKey: [LIVE, 'categories'], queryFn: catalogApi.categories }),
  appsDomain: () => queryOptions({ queryKey: ['apps-domain'], queryFn: catalogApi.appsDomain }),
  app: (key: string) =>
    queryOptions({ queryKey: [LIVE, 'app', key], queryFn: () => catalogApi.app(key) }),
  description: ({ key, revision }: Listing) =>
    queryOptions({
      queryKey: ['description', revision],
      queryFn: () => catalogApi.description(key, navigator.languages),
    }),
  suggestions: (repo: ForgeResource) =>
    queryOptions({
      queryKey: [LIVE, 'suggestions', repo],
      queryFn: () => catalogApi.suggestedApps(repo),
    }),
}
