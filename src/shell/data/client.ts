import { MutationCache, QueryCache, QueryClient, type QueryKey } from '@tanstack/react-query'
import { type Backoff, createBackoff } from '../../model/backoff.ts'
import { type ErrorCode, isPassing, OrielError } from '../../model/error.ts'
import { bridgeCalls } from '../runtime/platform.ts'

/**
 * A query whose key starts with this is fetched again after mutations, and whenever the registry
 * announces a change.
 */
export const LIVE = 'live'

export function failedWith(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof OrielError && codes.includes(error.code)
}

/** These errors may mean that the session has expired, so it is fetched again. */
function recheckSession(error: unknown): void {
  if (failedWith(error, 'unauthenticated', 'not-found'))
    void queryClient.invalidateQueries({ queryKey: ['session'] }, { cancelRefetch: false })
}

bridgeCalls.addEventListener('failure', (event) => recheckSession((event as ErrorEvent).error))

/** A query that fails shows its error, and goes on trying for as long as it is on the page. */
const backoffs = new WeakMap<object, Backoff>()

function backoffOf(query: { queryKey: QueryKey }): Backoff {
  const filters = { queryKey: query.queryKey, exact: true, type: 'active' } as const
  const backoff = backoffs.get(query) ?? createBackoff(() => queryClient.refetchQueries(filters))
  backoffs.set(query, backoff)
  return backoff
}

export const queryClient: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError(error, query) {
      if (query.queryKey[0] !== 'session') recheckSession(error)
      if (isPassing(error)) backoffOf(query).schedule()
    },
    onSuccess: (_, query) => backoffs.get(query)?.reset(),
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
      retry: (failures, error) => failures < 1 && isPassing(error),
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
