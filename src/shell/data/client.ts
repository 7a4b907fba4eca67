import { MutationCache, QueryCache, QueryClient, type QueryKey } from '@tanstack/react-query'
import { createClient } from '../../api/client.ts'
import { type ErrorCode, OrielError } from '../../model/error.ts'
import { send } from '../runtime/platform.ts'

/** The first part of every query key whose data the registry announces changes to. */
export const LIVE = 'live'

export const api = createClient(send)

export function failedWith(error: unknown, ...codes: ErrorCode[]): boolean {
  return error instanceof OrielError && codes.includes(error.code)
}

/** A refusal for want of a session may mean that it has expired. */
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
      // The one that is settling still counts.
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

/** Fetches again whatever is under a key, because it has changed. */
export async function refresh(queryKey: QueryKey): Promise<void> {
  // A first fetch is joined and not restarted, though its answer may be from before the change.
  const joined = queryClient
    .getQueryCache()
    .findAll({ queryKey, fetchStatus: 'fetching' })
    .filter(({ state }) => state.data === undefined)
  await queryClient.invalidateQueries({ queryKey })
  await queryClient.invalidateQueries({ predicate: (query) => joined.includes(query) })
}
