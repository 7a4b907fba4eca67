import { infiniteQueryOptions, keepPreviousData, queryOptions } from '@tanstack/react-query'
import { appsApi } from '../../../api/admin/apps-client.ts'
import type { AppState } from '../../../api/contract/admin/apps.ts'
import { LIVE } from '../../../components/query-client.ts'
import { paged } from '../../data/queries.ts'

export const appQueries = {
  list: (q: string, state: AppState | undefined) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: [LIVE, 'admin', 'apps', 'list', q, state],
      queryFn: ({ pageParam }) => appsApi.list({ q, state, page: pageParam }),
      select: ({ pages }) => pages.flatMap(({ apps }) => apps),
      placeholderData: keepPreviousData,
      staleTime: 0,
    }),
  details: (key: string) =>
    queryOptions({
      queryKey: [LIVE, 'admin', 'apps', 'details', key],
      queryFn: () => appsApi.get(key),
      staleTime: 0,
    }),
  places: (key: string) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: [LIVE, 'admin', 'apps', 'places', key],
      queryFn: ({ pageParam }) => appsApi.places(key, pageParam),
      select: ({ pages }) => pages.flatMap(({ installations }) => installations),
      staleTime: 0,
    }),
}
