import { resourceNamed } from '../../../model/resource.ts'
import type { GitDeps } from '../git/deps.ts'
import { markManaged } from '../git/markers.ts'
import { findByName } from '../git/repo-records.ts'
import type { GitForge, GitRepo } from '../git/types.ts'

export const isBare = ({ gitDir, name }: GitRepo) => gitDir.endsWith(`${name}.git`)

export async function findRepoByFullName(forge: GitForge, fullName: string) {
  const named = resourceNamed(fullName)
  return named.kind === 'repo' ? forge.findRepo(named.owner, named.name) : undefined
}

/** An unknown name in `--managed-repos` stops the start. A known but missing one does not. */
export async function checkNamedRepos(
  deps: GitDeps<'store' | 'forge' | 'settings'>,
): Promise<void> {
  for (const fullName of deps.settings.managedRepos) {
    const repo = await findRepoByFullName(deps.forge, fullName)
    if (!repo && (await findByName(deps.store, fullName)).length === 0)
      throw new Error(`There is no repository ${fullName} to manage.`)
    if (repo && !isBare(repo))
      throw new Error(`${fullName} is a clone. Only a bare repository can be managed.`)
  }
}

/** Marks the repositories of `--managed-repos` as managed, once they are on the disk. */
export async function adoptNamedRepos(deps: GitDeps<'forge' | 'settings'>): Promise<void> {
  for (const fullName of deps.settings.managedRepos) {
    const repo = await findRepoByFullName(deps.forge, fullName)
    if (repo && isBare(repo)) await markManaged(repo.gitDir)
  }
}
