import type { GitDeps } from '../forge/deps.ts'
import type { GitRepo } from '../forge/types.ts'
import { log, logFailure } from '../log.ts'
import { noteMissing, reviveUnmanaged } from './absence.ts'
import { adoptNamedRepos } from './adopt.ts'
import { catchUp } from './catch-up.ts'
import { installHooks } from './install-hooks.ts'

const REPOS_AT_ONCE = 8

/** Notes which repositories are missing or back, and catches up with every managed one. */
export async function sweep(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
): Promise<void> {
  const { forge } = services
  for (const repo of await forge.missingRepos()) await noteMissing(services, repo)
  // One repository that cannot be written to must not hold up the others.
  await adoptNamedRepos(services).catch(logFailure)
  await reviveUnmanaged(services).catch(logFailure)

  const repos = await forge.managedRepos()
  while (repos.length > 0) {
    await Promise.all(repos.splice(0, REPOS_AT_ONCE).map((repo) => tend(services, repo)))
  }
}

async function tend(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  repo: GitRepo,
): Promise<void> {
  try {
    await installHooks(repo, services.settings)
    await catchUp(services, repo)
  } catch (error) {
    log.error({ err: error, repo: repo.fullName }, 'Catching up with a repository failed.')
  }
}
