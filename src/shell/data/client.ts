import { MutationCache, QueryCache, QueryClient, type QueryKey } from '@tanstack/react-query'
import { type ErrorCode, OrielError } from '../../model/error.ts'

/**
 * A query whose key starts with this is fetched again after mutations, and whenever the registry
 * announces a change.
 */
export const LIVE = 'live'

export function failedWith(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof OrielError && codes.includes(error.code)
}

/** An `unauthenticated` error may mean that the session has expired, so it is fetched again. */
function recheckSession(error: unknown): void {
  if (failedWith(error, 'unauthenticated'))
    void queryClient.invalidateQueries({ queryKey: ['session'] }, { cancelRefetch: false })
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] === 'session' || recheckSession(error),
  }),
  mutationCache: new MutationCache({
    onError: recheckSession,
    onSettled() {
      // The count includes the mutation that is settling, so 1 means that no other is running.
      if (queryClient.isMutating() === 1) void refresh([LIVE])
    },
  }),
  defaultOptions: {
    queries: {
      staleTime: 30_000,
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && failedWith(error, 'unavailable', 'internal'),
    },
    mutations: { networkMode: 'always' },
  },
})

/** Refetches every query whose key starts with `queryKey`, because its data has changed. */
export async function refresh(queryKey: QueryKey): Promise<void> {
  // Invalidating a query does not restart its first fetch, whose answer may predate the change.
  // Such queries are invalidated a second time, once that fetch has ended.
  const joined = queryClient
    .getQueryCache()
    .findAll({ queryKey, fetchStatus: 'fetching' })
    .filter(({ state }) => state.data === undefined)
  await queryClient.invalidateQueries({ queryKey })
  await queryClient.invalidateQueries({ predicate: (query) => joined.includes(query) })
}
