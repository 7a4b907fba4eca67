import {
  queryOptions,
  useMutation,
  useMutationState,
  useQuery,
  useQueryClient,
} from '@tanstack/react-query'
import type { Listing } from '../../api/contract/apps.ts'
import type { InstalledApps } from '../../api/contract/installations.ts'
import type { TargetClient } from '../../api/target-client.ts'
import { messageOf } from '../../model/error.ts'
import { failedWith, LIVE } from '../query-client.ts'

export interface InstallationChange {
  app: Listing
  to: 'on' | 'off' | 'updated' | 'removed'
}

const OUTCOMES = { on: 'turned on', off: 'turned off', updated: 'updated', removed: 'removed' }
const leavesOn = (to: InstallationChange['to']) => to === 'on' || to === 'updated'

export const installedAppsQuery = (client: TargetClient) =>
  queryOptions({ queryKey: [LIVE, 'installed', client.id], queryFn: client.list })

function applyChange(installed: InstalledApps, { app, to }: InstallationChange): InstalledApps {
  const index = installed.apps.findIndex(({ id }) => id === app.id)
  const own = to === 'removed' ? [] : [{ ...app, enabled: leavesOn(to) }]
  // An app that is enabled everywhere stays on, as the admin's own or as the operator's.
  const changed = installed.apps[index]?.everywhere
    ? [{ ...app, enabled: true, everywhere: true, inherited: !leavesOn(to) }]
    : own
  const apps =
    index < 0 ? [...installed.apps, ...changed] : installed.apps.toSpliced(index, 1, ...changed)
  return { ...installed, apps }
}

/**
 * A target's apps, with pending changes applied optimistically. A change that fails is no longer
 * pending, which rolls it back without affecting the other changes.
 */
export function useAppToggle(
  client: TargetClient,
  onFailure: (message: string) => void,
  onNeedsSettings: (app: Listing) => void,
) {
  const queryClient = useQueryClient()
  const options = installedAppsQuery(client)
  const query = useQuery(options)
  const mutationKey = options.queryKey

  const { mutate } = useMutation({
    mutationKey,
    // Mutations that share a scope run one at a time, so quick clicks reach the server in order.
    scope: { id: client.id },
    async mutationFn({ app, to }: InstallationChange) {
      if (!leavesOn(to)) return client.disable(app.key, to === 'removed')
      const { redirect, needsSettings } = await client.enable(app)
      if (redirect) location.assign(redirect)
      else if (needsSettings) onNeedsSettings(app)
    },
    async onSuccess(_, change) {
      await queryClient.cancelQueries(options)
      queryClient.setQueryData(options.queryKey, (data) => data && applyChange(data, change))
    },
    onError: (error, { app, to }) =>
      onFailure(`${app.name} could not be ${OUTCOMES[to]}. ${messageOf(error)}`),
  })
  const pending = useMutationState({
    filters: { mutationKey, status: 'pending' },
    select: ({ state }) => state.variables as InstallationChange,
  })

  // The last answer outlasts an outage, but not the viewer's right to see it.
  const answer = failedWith(query.error, 'forbidden') ? undefined : query.data

  return {
    query: {
      data: answer && pending.reduce(applyChange, answer),
      error: query.error,
      refetch: query.refetch,
    },
    change: mutate,
  }
}
