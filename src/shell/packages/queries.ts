import { queryOptions } from '@tanstack/react-query'
import type { UserPackageInfo } from '../../api/contract/packages.ts'
import { packageApi } from '../../api/package-client.ts'
import { LIVE } from '../../components/query-client.ts'

export const PACKAGES_PATH = '/-/settings/packages'
/** Runs are polled, because the operator gets no live updates about other users' packages. */
const RUNS_REFRESH_MS = 2000

export const packageQueries = {
  own: () => queryOptions({ queryKey: [LIVE, 'packages'], queryFn: packageApi.ownPackages }),
  withServices: () =>
    queryOptions({ queryKey: [LIVE, 'services'], queryFn: packageApi.packagesWithServices }),
  runs: ({ id }: UserPackageInfo) =>
    queryOptions({
      queryKey: [LIVE, 'service-runs', id],
      queryFn: () => packageApi.serviceRuns(id),
      refetchInterval: RUNS_REFRESH_MS,
    }),
  releases: (key: string) =>
    queryOptions({ queryKey: [LIVE, 'releases', key], queryFn: () => packageApi.releases(key) }),
}

export const packageName = ({ app, held, slug }: UserPackageInfo) =>
  (app ?? held?.app)?.name ?? slug
