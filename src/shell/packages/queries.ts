import { queryOptions } from '@tanstack/react-query'
import type { HostedApp, ServiceRun } from '../../api/contract/packages.ts'
import type { Release } from '../../api/contract/releases.ts'
import { LIVE } from '../data/client.ts'
import { send } from '../runtime/platform.ts'

export const PACKAGES_PATH = '/-/settings/packages'
/** The operator's page hears nothing of other users' changes. */
const RUNS_REFRESH_MS = 2000

const get = <Answer>(path: string) =>
  queryOptions({ queryKey: [LIVE, path], queryFn: () => send<Answer>('GET', path) })

export const packageQueries = {
  own: () => get<{ packages: HostedApp[] }>('/me/packages'),
  withServices: () => get<{ packages: HostedApp[] }>('/packages'),
  runs: ({ id }: HostedApp) => ({
    ...get<{ runs: ServiceRun[] }>(`/packages/${id}/runs`),
    refetchInterval: RUNS_REFRESH_MS,
  }),
  releases: (key: string) => get<{ releases: Release[] }>(`/apps/${key}/releases`),
}

export const nameOf = ({ app, held, slug }: HostedApp) => (app ?? held?.app)?.name ?? slug

export function formatBytes(bytes: number): string {
  const [unit, size] = bytes < 2 ** 20 ? ['kB', 2 ** 10] : ['MB', 2 ** 20]
  return `${(bytes / size).toFixed(1)} ${unit}`
}
