import { MutationCache, QueryCache, QueryClient, type QueryKey } from '@tanstack/react-query'
import { type Backoff, createBackoff } from '../model/backoff.ts'
import { type ErrorCode, isPassing, OrielError } from '../model/error.ts'

/**
 * A query whose key starts with this is fetched again after mutations, and whenever the registry
 * announces a change.
 */
export const LIVE = 'live'

export function failedWith(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof OrielError && codes.includes(error.code)
}

/** A cache of the registry's answers. `onError` hears of every failure, with the key if it is a query's. */
export function createQueryClient(
  onError: (error: unknown, queryKey?: QueryKey) => void,
): QueryClient {
  // A query that fails shows its error, and goes on trying for as long as it is on the page.
  const backoffs = new WeakMap<object, Backoff>()

  function backoffOf(query: { queryKey: QueryKey }): Backoff {
    const filters = { queryKey: query.queryKey, exact: true, type: 'active' } as const
    const backoff = backoffs.get(query) ?? createBackoff(() => client.refetchQueries(filters))
    backoffs.set(query, backoff)
    return backoff
  }

  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({
      onError(error, query) {
        onError(error, query.queryKey)
        if (isPassing(error)) backoffOf(query).schedule()
      },
      onSuccess: (_, query) => backoffs.get(query)?.reset(),
    }),
    mutationCache: new MutationCache({
      onError: (error) => onError(error),
      onSettled() {
        // The count includes the mutation that is settling, so 1 means that no other is running.
        if (client.isMutating() === 1) void refreshQueries(client, [LIVE])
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
  return client
}

/** Refetches every query whose key starts with `queryKey`, because its data has changed. */
export async function refreshQueries(client: QueryClient, queryKey: QueryKey): Promise<void> {
  // Invalidating a query does not restart its first fetch, whose answer may predate the change.
  // Such queries are invalidated a second time, once that fetch has ended.
  const joined = client
    .getQueryCache()
    .findAll({ queryKey, fetchStatus: 'fetching' })
    .filter(({ state }) => state.data === undefined)
  await client.invalidateQueries({ queryKey })
  await client.invalidateQueries({ predicate: (query) => joined.includes(query) })
}

/** Follows a change that the registry has announced. */
export function refreshLiveQueries(client: QueryClient): void {
  // A refresh now would undo a pending toggle on screen. The mutation refreshes when it ends.
  if (!client.isMutating()) void refreshQueries(client, [LIVE])
}
