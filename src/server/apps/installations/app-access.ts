import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { hasScope } from '../../../model/permissions.ts'
import type { Right } from '../../../model/rights.ts'
import type { TargetRef } from '../../../model/target.ts'
import { openRepo } from '../../core/access.ts'
import type { AppCaller, Callers } from '../../core/callers.ts'
import type { Forge, Repo } from '../../core/forge.ts'
import type { Store } from '../../store/tables.ts'
import { EVERYWHERE, suits } from './everywhere.ts'
import { onAny, selectInstallations, withApp } from './running.ts'

export function requireScope({ scopes }: AppCaller, scope: string): void {
  if (hasScope(scopes, scope)) return
  throw new OrielError('permission-denied', `The app’s token lacks the scope "${scope}".`)
}

/**
 * Opens a repository for a viewer or an app to read. An app needs `scope`, sees a private
 * repository only if it is enabled there, and never has more rights than the user it acts for.
 */
export async function openRepoFor<OwnRepo extends Repo>(
  { store, forge }: { store: Store; forge: Forge<OwnRepo> },
  names: { owner: string; repo: string },
  { viewer, app }: Callers,
  scope = 'repository',
): Promise<OwnRepo & { right: Right }> {
  if (!app) return openRepo(forge, names, viewer)
  requireScope(app, scope)
  const repo = await forge.findRepo(names.owner, names.repo)
  if (app.installation) {
    const isInstalledThere = repo && isAmongTargets(app.installation.targets, repo)
    return openRepo(forge, names, isInstalledThere ? app.user : undefined)
  }
  const versions = repo ? await versionsEnabledOn(store, repo, app.appId) : []
  // An app that acts for no user may read only if the admin agreed to a version that asks to.
  if (repo && !app.user && versions.some(asksToRead)) return { ...repo, right: 'read' }
  return openRepo(forge, names, repo?.isPublic || versions.length > 0 ? app.user : undefined)
}

/** Whether a repository is one of `targets`, or belongs to an account among them. */
export function isAmongTargets(targets: TargetRef[], repo: Repo): boolean {
  return targets.some(
    ({ kind, id }) => kind !== 'profile' && id === (kind === 'repo' ? repo.id : repo.ownerId),
  )
}

function asksToRead({ permissions, scopes = [] }: App): boolean {
  return permissions.includes('repo:read') || hasScope(scopes, 'repository')
}

async function versionsEnabledOn(store: Store, repo: Repo, appId: string): Promise<App[]> {
  const target = { kind: 'repo' as const, id: repo.id }
  const rows = await selectInstallations(store)
    .where('installations.appId', '=', appId)
    .where('enabled', '=', 1)
    .where(onAny([target, { kind: 'account', id: repo.ownerId }, EVERYWHERE]))
    .execute()
  return rows
    .map(withApp)
    .filter(({ targetKind, app }) => targetKind !== 'everywhere' || suits(app, target))
    .map(({ app }) => app)
}
