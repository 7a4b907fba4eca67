import { log, logFailure } from '../../lib/log.ts'
import type { DeployDeps } from '../git/deps.ts'
import type { GitRepo } from '../git/types.ts'
import { markMissing, recoverUnmanaged, withdrawAppOf } from './absence.ts'
import { adoptNamedRepos } from './adopt.ts'
import { catchUp } from './catch-up.ts'
import { installHooks } from './install-hooks.ts'

const REPOS_AT_ONCE = 8

/** Notes which repositories are missing or back, and catches up with every managed one. */
export async function sweep(deps: DeployDeps): Promise<void> {
  const { forge } = deps
  for (const repo of await forge.missingRepos()) {
    if (!repo.missingSince) await markMissing(deps.store, repo)
    await withdrawAppOf(deps, repo.id)
  }
  // One repository that cannot be written to must not hold up the others.
  await adoptNamedRepos(deps).catch(logFailure)
  await recoverUnmanaged(deps).catch(logFailure)

  const repos = await forge.managedRepos()
  while (repos.length > 0) {
    await Promise.all(repos.splice(0, REPOS_AT_ONCE).map((repo) => sweepRepo(deps, repo)))
  }
}

async function sweepRepo(deps: DeployDeps, repo: GitRepo): Promise<void> {
  try {
    await installHooks(repo, deps.settings)
    await catchUp(deps, repo)
  } catch (error) {
    log.error({ err: error, repo: repo.fullName }, 'Catching up with a repository failed.')
  }
}
