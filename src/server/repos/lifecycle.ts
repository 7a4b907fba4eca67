import { OrielError } from '../../model/error.ts'
import { catchUp } from '../deploy/catch-up.ts'
import { removeDeployedApp } from '../deploy/deployed-app.ts'
import { inTurn } from '../deploy/turns.ts'
import type { GitDeps } from '../forge/deps.ts'
import { isManaged } from '../forge/folders.ts'
import type { GitRepo } from '../forge/types.ts'
import { selectInstallations, withApp } from '../installations/running.ts'
import { setEnabled } from '../installations/toggle.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'

export async function requireManaged({ gitDir, fullName }: GitRepo): Promise<void> {
  if (await isManaged(gitDir)) return
  throw new OrielError(
    'forbidden',
    `Oriel only reads ${fullName}. The operator can change that with --managed-repos.`,
  )
}

export function deleteRepo(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks'>,
  repo: GitRepo,
): Promise<void> {
  return inTurn(repo.id, async () => {
    await services.forge.deleteRepo(repo)
    await removeDeployedApp(services, repo.id)
    await forgetRepo(services, repo)
  })
}

/** An admin who makes a repository private has been told that this removes its app. */
export async function setVisibility(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
  repo: GitRepo,
  isPublic: boolean,
) {
  await inTurn(repo.id, async () => {
    await services.forge.setPublic(repo, isPublic)
    if (repo.isPublic && !isPublic) await removeDeployedApp(services, repo.id)
  })
  services.changes.publish(topics.target({ kind: 'repo', id: repo.id }))
  await catchUp(services, repo)
}

/** Deletes a repository's installations, their data and its collaborators, at a person's request. */
export async function forgetRepo(
  services: Services<'store' | 'changes' | 'hooks'>,
  { id, fullName }: Pick<GitRepo, 'id' | 'fullName'>,
): Promise<void> {
  const target = { kind: 'repo' as const, id, name: fullName }
  await services.store.transaction().execute(async (transaction) => {
    const installations = selectInstallations(transaction, { withWithdrawn: true })
    for (const row of await installations.where('targetId', '=', id).execute()) {
      const toggle = { installationId: row.id, appId: row.appId, target, enabled: false }
      await setEnabled(services.hooks, transaction, { ...toggle, app: withApp(row).app })
    }
    await transaction.deleteFrom('installations').where('targetId', '=', id).execute()
    await transaction.deleteFrom('storage').where('ownerId', '=', `repo:${id}`).execute()
    await transaction.deleteFrom('repos').where('id', '=', id).execute()
  })
  services.changes.publish(topics.target(target))
}
