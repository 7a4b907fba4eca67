import { infiniteQueryOptions, keepPreviousData } from '@tanstack/react-query'
import { peopleApi } from '../../../api/admin/people-client.ts'
import type { AccountQuery } from '../../../api/contract/admin/people.ts'
import { refresh } from '../../data/client.ts'
import { paged } from '../../data/queries.ts'

export type AccountFilter = Pick<AccountQuery, 'q' | 'only'>

export const peopleQueries = {
  accounts: (filter: AccountFilter) =>
    infiniteQueryOptions({
      ...paged,
      queryKey: ['admin', 'people', filter],
      queryFn: ({ pageParam }) => peopleApi.list({ ...filter, page: pageParam }),
      select: ({ pages }) => pages.flatMap(({ users }) => users),
      placeholderData: keepPreviousData,
    }),
  requests: () =>
    infiniteQueryOptions({
      ...paged,
      queryKey: ['admin', 'sign-in-requests'],
      queryFn: ({ pageParam }) => peopleApi.requests(pageParam),
      select: ({ pages }) => pages.flatMap(({ requests }) => requests),
    }),
}

/** A change to a person also shows in the console's other lists, such as the audit log. */
export const refreshConsole = () => refresh(['admin'])
