import { dirname } from 'node:path'
import type { GitDeps, GitSettings } from '../forge/deps.ts'
import { markManaged } from '../forge/folders.ts'
import { findByName } from '../forge/repo-records.ts'
import type { GitForge, GitRepo } from '../forge/types.ts'

export const isBare = ({ gitDir, name }: GitRepo) => gitDir.endsWith(`${name}.git`)

/** Whether it stands in the data folder, where Oriel makes repositories. */
export const isOnOwnShelf = (settings: GitSettings, { gitDir }: GitRepo) =>
  dirname(dirname(gitDir)) === settings.reposFolder

export function findNamed(forge: GitForge, fullName: string): Promise<GitRepo | undefined> {
  const [owner = '', ...name] = fullName.split('/')
  return forge.findRepo(owner, name.join('/'))
}

/** A wrong name in `--managed-repos` stops the start. One that is only missing does not. */
export async function checkNamedRepos(
  services: GitDeps<'store' | 'forge' | 'settings'>,
): Promise<void> {
  for (const fullName of services.settings.managedRepos) {
    const repo = await findNamed(services.forge, fullName)
    if (!repo && (await findByName(services.store, fullName)).length === 0)
      throw new Error(`There is no repository ${fullName} to manage.`)
    if (repo && !isBare(repo))
      throw new Error(`${fullName} is a clone. Only a bare repository can be managed.`)
  }
}

/** Takes over the repositories that the operator names, as soon as they are there. */
export async function adoptNamedRepos(services: GitDeps<'forge' | 'settings'>): Promise<void> {
  for (const fullName of services.settings.managedRepos) {
    const repo = await findNamed(services.forge, fullName)
    if (repo && isBare(repo)) await markManaged(repo.gitDir)
  }
}
