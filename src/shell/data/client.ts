import type { QueryKey } from '@tanstack/react-query'
import { createQueryClient, failedWith, refreshQueries } from '../../components/query-client.ts'
import { bridgeCalls } from '../runtime/platform.ts'

export const queryClient = createQueryClient((error, queryKey) => {
  if (queryKey?.[0] !== 'session') recheckSession(error)
})

export const refresh = (queryKey: QueryKey) => refreshQueries(queryClient, queryKey)

/** These errors may mean that the session has expired, so it is fetched again. */
function recheckSession(error: unknown): void {
  if (failedWith(error, 'unauthenticated', 'not-found'))
    void queryClient.invalidateQueries({ queryKey: ['session'] }, { cancelRefetch: false })
}

bridgeCalls.addEventListener('failure', (event) => recheckSession((event as ErrorEvent).error))
