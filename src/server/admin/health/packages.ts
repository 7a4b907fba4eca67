import type { Health } from '../../../api/contract/admin/health.ts'
import { selectUserPackages } from '../../packages/records/user-packages.ts'
import type { Store } from '../../store/tables.ts'
import { listOf, toReason } from './list.ts'

const selectNames = (store: Store) =>
  selectUserPackages(store).clearSelect().select(['users.username as owner', 'slug'])

export function failedInstalls(store: Store): Promise<Health['installs']> {
  const packages = selectNames(store)
    .select(['failure', 'runningId'])
    .where('failure', 'is not', null)
    // An install that is still going on has a failure ready, in case the server is killed.
    .where('pendingId', 'is', null)
    .orderBy('owner')
    .orderBy('slug')
  return listOf(packages, ({ owner, slug, runningId, failure }) => ({
    owner,
    slug,
    isUpdate: runningId !== null,
    reason: toReason(failure),
  }))
}

export function failedServices(store: Store): Promise<Health['services']> {
  const runs = selectNames(store)
    .innerJoin('serviceRuns as run', 'run.appId', 'hostedApps.id')
    .select(['run.service', 'run.createdAt as at', 'run.outcome'])
    .whereRef('running.source', '=', 'trustedSource')
    .where('run.state', '=', 'failed')
    .where('run.id', '=', ({ selectFrom }) =>
      selectFrom('serviceRuns as last')
        .select('last.id')
        .whereRef('last.appId', '=', 'run.appId')
        .whereRef('last.service', '=', 'run.service')
        .where('last.state', 'in', ['done', 'failed'])
        .orderBy('last.createdAt', 'desc')
        .limit(1),
    )
    .orderBy('at', 'desc')
  return listOf(runs, ({ owner, slug, service, at, outcome }) => ({
    owner,
    slug,
    service,
    at,
    reason: toReason(outcome),
  }))
}
