import { OrielError } from '../../model/error.ts'
import { withdraw } from '../deploy/deployment.ts'
import { inTurn } from '../deploy/turns.ts'
import { isManaged } from '../forge/folders.ts'
import type { Repo } from '../forge/forge.ts'
import { selectInstallations } from '../installations/running.ts'
import { setEnabled } from '../installations/toggle.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'

export async function requireManaged({ gitDir, fullName }: Repo): Promise<void> {
  if (await isManaged(gitDir)) return
  throw new OrielError(
    'forbidden',
    `Oriel only reads ${fullName}. The operator can change that with --managed-repos.`,
  )
}

export function deleteRepo(services: Services, repo: Repo): Promise<void> {
  return inTurn(repo.id, async () => {
    await services.forge.deleteRepo(repo)
    await forgetRepo(services, repo)
  })
}

/** Ends all that hung on a repository that is gone: its own app, and those enabled on it. */
export async function forgetRepo(
  services: Services,
  { id, fullName }: Pick<Repo, 'id' | 'fullName'>,
): Promise<void> {
  const target = { kind: 'repo' as const, id, name: fullName }
  await withdraw(services, id)
  await services.store.transaction().execute(async (transaction) => {
    for (const row of await selectInstallations(transaction).where('targetId', '=', id).execute()) {
      const toggle = { installationId: row.id, appId: row.appId, target, enabled: false }
      await setEnabled(services, transaction, { ...toggle, app: JSON.parse(row.descriptor) })
    }
    await transaction.deleteFrom('installations').where('targetId', '=', id).execute()
    await transaction.deleteFrom('repos').where('id', '=', id).execute()
  })
  services.changes.publish(topics.target(target))
}
