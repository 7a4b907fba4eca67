import { useQuery } from '@tanstack/react-query'
import type { Resource } from '../../model/target.ts'
import { failedWith } from './client.ts'
import { queries } from './queries.ts'

/** The apps on a resource's page. An outage keeps what was there; a lost right does not. */
export function usePageView(resource: Resource | undefined) {
  const { data, error, refetch } = useQuery(queries.pageView(resource))
  const isMissing = failedWith(error, 'not-found')
  const isRefused = isMissing || failedWith(error, 'unauthenticated')
  return {
    view: isRefused ? undefined : data,
    isMissing,
    isRefused,
    error: data || isRefused ? null : error,
    refetch,
  }
}
