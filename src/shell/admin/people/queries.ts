import { infiniteQueryOptions, keepPreviousData } from '@tanstack/react-query'
import { peopleApi } from '../../../api/admin/people-client.ts'
import type { AccountQuery } from '../../../api/contract/admin/people.ts'
import { LIVE } from '../../../components/query-client.ts'
import { paged } from '../../data/queries.ts'

export type AccountFilter = Pick<AccountQuery, 'q' | 'only'>

export const peopleQueries = {
  accounts: (filter: AccountFilter) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: [LIVE, 'admin', 'people', filter],
      queryFn: ({ pageParam }) => peopleApi.list({ ...filter, page: pageParam }),
      select: ({ pages }) => pages.flatMap(({ users }) => users),
      placeholderData: keepPreviousData,
    }),
  requests: () =>
    infiniteQueryOptions({
      ...paged,
      queryKey: [LIVE, 'admin', 'sign-in-requests'],
      queryFn: ({ pageParam }) => peopleApi.requests(pageParam),
      select: ({ pages }) => pages.flatMap(({ requests }) => requests),
    }),
}
