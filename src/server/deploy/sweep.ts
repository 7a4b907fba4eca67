import { dirname } from 'node:path'
import { exists, markManaged } from '../forge/folders.ts'
import type { Repo } from '../forge/forge.ts'
import { log } from '../log.ts'
import { forgetRepo } from '../repos/lifecycle.ts'
import type { Services } from '../services.ts'
import { catchUp } from './catch-up.ts'
import { installHooks } from './install-hooks.ts'
import { inTurn } from './turns.ts'

const REPOS_AT_ONCE = 8

/** Takes over the repositories that the operator names. A wrong name stops the start. */
export async function adoptNamedRepos(services: Services): Promise<void> {
  for (const fullName of services.settings.managedRepos) {
    const [owner = '', ...name] = fullName.split('/')
    const repo = await services.forge.findRepo(owner, name.join('/'))
    if (!repo) throw new Error(`There is no repository ${fullName} to manage.`)
    if (!repo.gitDir.endsWith(`${repo.name}.git`))
      throw new Error(`${fullName} is a clone. Only a bare repository can be managed.`)
    await markManaged(repo.gitDir)
  }
}

/** Catches up with every managed repository, and forgets those that were deleted. */
export async function sweep(services: Services): Promise<void> {
  const tracked = await services.store
    .selectFrom('repoProgress')
    .innerJoin('repos', 'repos.id', 'repoProgress.repoId')
    .select(['id', 'repoProgress.gitDir', 'fullName'])
    .execute()
  const repos = await services.forge.managedRepos()
  const present = new Set(repos.map(({ id }) => id))

  for (const { id, gitDir, fullName } of tracked.filter(({ id }) => !present.has(id))) {
    // If the folder around it is missing too, a disk is more likely unmounted than emptied.
    const isGone = !fullName || (!(await exists(gitDir)) && (await exists(dirname(gitDir))))
    if (isGone) await inTurn(id, () => forgetRepo(services, { id, fullName: fullName ?? '' }))
  }
  while (repos.length > 0) {
    await Promise.all(repos.splice(0, REPOS_AT_ONCE).map((repo) => tend(services, repo)))
  }
}

async function tend(services: Services, repo: Repo): Promise<void> {
  try {
    await installHooks(repo, services.settings)
    await catchUp(services, repo)
  } catch (error) {
    log.error({ err: error, repo: repo.fullName }, 'Catching up with a repository failed.')
  }
}
