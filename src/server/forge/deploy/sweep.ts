import { log, logFailure } from '../../lib/log.ts'
import type { GitDeps } from '../git/deps.ts'
import type { GitRepo } from '../git/types.ts'
import { noteMissing, reviveUnmanaged } from './absence.ts'
import { adoptNamedRepos } from './adopt.ts'
import { catchUp } from './catch-up.ts'
import { installHooks } from './install-hooks.ts'

const REPOS_AT_ONCE = 8

/** Notes which repositories are missing or back, and catches up with every managed one. */
export async function sweep(
  deps: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
): Promise<void> {
  const { forge } = deps
  for (const repo of await forge.missingRepos()) await noteMissing(deps, repo)
  // One repository that cannot be written to must not hold up the others.
  await adoptNamedRepos(deps).catch(logFailure)
  await reviveUnmanaged(deps).catch(logFailure)

  const repos = await forge.managedRepos()
  while (repos.length > 0) {
    await Promise.all(repos.splice(0, REPOS_AT_ONCE).map((repo) => tend(deps, repo)))
  }
}

async function tend(
  deps: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  repo: GitRepo,
): Promise<void> {
  try {
    await installHooks(repo, deps.settings)
    await catchUp(deps, repo)
  } catch (error) {
    log.error({ err: error, repo: repo.fullName }, 'Catching up with a repository failed.')
  }
}
