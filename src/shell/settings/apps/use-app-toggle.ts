import { useMutation, useMutationState, useQuery } from '@tanstack/react-query'
import { catalogApi } from '../../../api/catalog-client.ts'
import type { Listing } from '../../../api/contract/apps.ts'
import type { InstalledApp } from '../../../api/contract/installations.ts'
import type { Target } from '../../../model/target.ts'
import { catalogQueries } from '../../app-info/queries.ts'
import { queryClient } from '../../data/client.ts'
import { reportFailure } from '../../data/report-failure.ts'

export interface InstallationChange {
  app: Listing
  to: 'on' | 'off' | 'updated' | 'removed'
}

const OUTCOMES = { on: 'turned on', off: 'turned off', updated: 'updated', removed: 'removed' }
const leavesOn = (to: InstallationChange['to']) => to === 'on' || to === 'updated'

function applyChange(apps: InstalledApp[], { app, to }: InstallationChange): InstalledApp[] {
  if (to === 'removed') return apps.filter(({ id }) => id !== app.id)
  const changed = { ...app, enabled: leavesOn(to) }
  return apps.some(({ id }) => id === app.id)
    ? apps.map((other) => (other.id === app.id ? changed : other))
    : [...apps, changed]
}

/**
 * A target's apps, with pending changes applied optimistically. A change that fails is no longer
 * pending, which rolls it back without affecting the other changes.
 */
export function useAppToggle(target: Target) {
  const options = catalogQueries.installedApps(target)
  const query = useQuery(options)
  const mutationKey = options.queryKey

  const { mutate } = useMutation({
    mutationKey,
    // Mutations that share a scope run one at a time, so quick clicks reach the server in order.
    scope: { id: JSON.stringify(target) },
    async mutationFn({ app, to }: InstallationChange) {
      if (!leavesOn(to)) return catalogApi.disableApp(target, app.key, to === 'removed')
      const { redirect } = await catalogApi.enableApp(target, app)
      if (redirect) location.assign(redirect)
    },
    async onSuccess(_, change) {
      await queryClient.cancelQueries(options)
      queryClient.setQueryData(
        options.queryKey,
        (data) => data && { apps: applyChange(data.apps, change) },
      )
    },
    onError: (error, { app, to }) =>
      reportFailure(`${app.name} could not be ${OUTCOMES[to]}.`)(error),
  })
  const pending = useMutationState({
    filters: { mutationKey, status: 'pending' },
    select: ({ state }) => state.variables as InstallationChange,
  })

  return {
    query: {
      data: query.data && pending.reduce(applyChange, query.data.apps),
      error: query.error,
      refetch: query.refetch,
    },
    change: mutate,
  }
}
