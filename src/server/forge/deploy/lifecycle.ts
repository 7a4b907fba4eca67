import { OrielError } from '../../../model/error.ts'
import type { Right } from '../../../model/rights.ts'
import { selectInstallations, withApp } from '../../apps/installations/running.ts'
import { setEnabled } from '../../apps/installations/toggle.ts'
import { openRepo, requireRight } from '../../core/access.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import type { Repo } from '../../core/forge.ts'
import { withLock } from '../../lib/lock.ts'
import { topics } from '../../store/changes.ts'
import type { DeployDeps, GitDeps } from '../git/deps.ts'
import type { GitForge, GitRepo, RepoNames } from '../git/types.ts'
import { catchUp } from './catch-up.ts'
import { removeAsPublisher } from './deployed-app.ts'

/** Opens a repository in order to change it, which Oriel does only to a managed one. */
export async function openManaged(forge: GitForge, names: RepoNames, right: Right, viewer?: Actor) {
  const repo = await openRepo(forge, names, viewer)
  requireRight(repo.right, right, viewer)
  if (await forge.manages(repo)) return repo
  throw new OrielError(
    'forbidden',
    `Oriel only reads ${repo.fullName}. The operator can change that with --managed-repos.`,
  )
}

export function deleteRepo(
  deps: GitDeps<'store' | 'forge' | 'changes' | 'hooks'>,
  repo: GitRepo,
): Promise<void> {
  return withLock(repo.id, async () => {
    await deps.forge.deleteRepo(repo)
    await removeAsPublisher(deps, repo.id)
    await forgetRepo(deps, repo)
  })
}

/** Going private removes the deployed app outright, as the admin has been told that it will. */
export async function setVisibility(deps: DeployDeps, repo: GitRepo, isPublic: boolean) {
  await withLock(repo.id, async () => {
    await deps.forge.setPublic(repo, isPublic)
    if (repo.isPublic && !isPublic) await removeAsPublisher(deps, repo.id)
  })
  deps.changes.publish(topics.target({ kind: 'repo', id: repo.id }))
  await catchUp(deps, repo)
}

/** Deletes a repository's installations, their data and its collaborators, at a person's request. */
export async function forgetRepo(
  deps: Deps<'store' | 'changes' | 'hooks'>,
  { id, fullName }: Pick<Repo, 'id' | 'fullName'>,
): Promise<void> {
  const target = { kind: 'repo' as const, id, name: fullName }
  await deps.store.transaction().execute(async (transaction) => {
    const installations = selectInstallations(transaction, {
      withWithdrawn: true,
      withBlocked: true,
    })
    for (const row of await installations.where('targetId', '=', id).execute()) {
      const toggle = { installationId: row.id, appId: row.appId, target, enabled: false }
      await setEnabled(deps.hooks, transaction, { ...toggle, app: withApp(row).app })
    }
    await transaction.deleteFrom('installations').where('targetId', '=', id).execute()
    await transaction.deleteFrom('storage').where('ownerId', '=', `repo:${id}`).execute()
    await transaction.deleteFrom('repos').where('id', '=', id).execute()
  })
  deps.changes.publish(topics.target(target))
}
