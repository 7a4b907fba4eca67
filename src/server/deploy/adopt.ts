import { dirname } from 'node:path'
import { markManaged } from '../forge/folders.ts'
import type { Repo } from '../forge/forge.ts'
import { findByName } from '../forge/repo-records.ts'
import type { Services } from '../services.ts'

export const isBare = ({ gitDir, name }: Repo) => gitDir.endsWith(`${name}.git`)

/** Whether it stands in the data folder, where Oriel makes repositories. */
export const isOnOwnShelf = ({ settings }: Services, { gitDir }: Repo) =>
  dirname(dirname(gitDir)) === settings.reposFolder

export function findNamed({ forge }: Services, fullName: string): Promise<Repo | undefined> {
  const [owner = '', ...name] = fullName.split('/')
  return forge.findRepo(owner, name.join('/'))
}

/** A wrong name in `--managed-repos` stops the start. One that is only missing does not. */
export async function checkNamedRepos(services: Services): Promise<void> {
  for (const fullName of services.settings.managedRepos) {
    const repo = await findNamed(services, fullName)
    if (!repo && (await findByName(services.store, fullName)).length === 0)
      throw new Error(`There is no repository ${fullName} to manage.`)
    if (repo && !isBare(repo))
      throw new Error(`${fullName} is a clone. Only a bare repository can be managed.`)
  }
}

/** Takes over the repositories that the operator names, as soon as they are there. */
export async function adoptNamedRepos(services: Services): Promise<void> {
  for (const fullName of services.settings.managedRepos) {
    const repo = await findNamed(services, fullName)
    if (repo && isBare(repo)) await markManaged(repo.gitDir)
  }
}
