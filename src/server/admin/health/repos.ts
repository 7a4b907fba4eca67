import type { NotNull } from 'kysely'
import type { Health } from '../../../api/contract/admin/health.ts'
import { REFUSED_DEPLOY } from '../../store/tables/repos.ts'
import type { Store } from '../../store/tables.ts'
import { listOf, toReason } from './list.ts'

const selectRepos = (store: Store) =>
  store
    .selectFrom('repos')
    .leftJoin('repoProgress', 'repoProgress.repoId', 'repos.id')
    .select(({ fn }) => fn.coalesce('lastName', 'repos.id').as('repo'))

export function failedDeploys(store: Store): Promise<Health['deploys']> {
  const repos = selectRepos(store)
    .select(['repoProgress.appKey as app', 'report'])
    .where('report', 'like', `${REFUSED_DEPLOY}%`)
    .where('missingSince', 'is', null)
    .orderBy('repo')
  return listOf(repos, ({ repo, app, report }) => ({
    repo,
    app,
    reason: toReason(report?.slice(REFUSED_DEPLOY.length)),
  }))
}

export function missingRepos(store: Store): Promise<Health['missingRepos']> {
  const repos = selectRepos(store)
    // If its publisher has listed the app again, the app no longer depends on the repository.
    .leftJoin('apps', (join) =>
      join.onRef('apps.key', '=', 'repoProgress.appKey').on('withdrawnAt', 'is not', null),
    )
    .select(['repos.gitDir as folder', 'missingSince as since', 'apps.key as app'])
    .where('missingSince', 'is not', null)
    .$narrowType<{ since: NotNull }>()
    .orderBy('since', 'desc')
    .orderBy('repo')
  return listOf(repos, ({ repo, folder, since, app }) => ({ repo, folder, since, app }))
}
