import { useQuery } from '@tanstack/react-query'
import { CircleCheck } from 'lucide-react'
import { healthApi } from '../../../api/admin/health-client.ts'
import type { Health } from '../../../api/contract/admin/health.ts'
import { Card } from '../../../components/card.tsx'
import { Caution } from '../../../components/caution.tsx'
import { EmptyState, Loaded } from '../../../components/states.tsx'
import { AppsDomainNotice } from '../../app-info/apps-domain-notice.tsx'
import { Deliveries, HiddenApps, WithdrawnApps } from './app-problems.tsx'
import { Installs, Services } from './package-problems.tsx'
import { Deploys, MissingRepos } from './repo-problems.tsx'

/** No change notice says that something has failed. */
const REFRESH_MS = 15_000

export function HealthSection() {
  const query = useQuery({
    queryKey: ['health'],
    queryFn: healthApi.health,
    staleTime: 0,
    refetchInterval: REFRESH_MS,
  })
  return (
    <>
      <AppsDomainNotice />
      {query.isRefetchError && (
        <Caution isAlert>This may be out of date. {query.error.message}</Caution>
      )}
      <Loaded query={query} rows={4}>
        {(health) => <Report health={health} />}
      </Loaded>
    </>
  )
}

function Report({ health }: { health: Health }) {
  if (Object.values(health).every(({ total }) => total === 0)) {
    return (
      <Card>
        <EmptyState icon={CircleCheck} title="All is well">
          No delivery, install, service or deploy is failing, and no repository is missing.
        </EmptyState>
      </Card>
    )
  }
  return (
    <>
      <MissingRepos list={health.missingRepos} />
      <WithdrawnApps list={health.withdrawnApps} />
      <HiddenApps list={health.hiddenApps} />
      <Deliveries list={health.deliveries} />
      <Deploys list={health.deploys} />
      <Installs list={health.installs} />
      <Services list={health.services} />
    </>
  )
}
