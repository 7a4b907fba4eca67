import * as contract from '../../../api/contract/repos.ts'
import { OrielError } from '../../../model/error.ts'
import type { Right } from '../../../model/rights.ts'
import { openRepo, requireRight } from '../../core/access.ts'
import type { Actor } from '../../core/callers.ts'
import { createRouter } from '../../core/router.ts'
import { topics } from '../../store/changes.ts'
import { catchUp } from '../deploy/catch-up.ts'
import { deployedKey } from '../deploy/deployed-app.ts'
import { deleteRepo, openManaged, setVisibility } from '../deploy/lifecycle.ts'
import { branchesOf, setDefaultBranch, whyNotDefaultBranch } from '../git/default-branch.ts'
import type { DeployDeps } from '../git/deps.ts'
import { listCollaborators } from '../git/rights.ts'
import type { RepoNames } from '../git/types.ts'

const MAX_BRANCHES = 1000

export function repoAdminRoutes(deps: DeployDeps) {
  const { store, forge, changes } = deps

  async function openAsAdmin(names: RepoNames, viewer: Actor | undefined) {
    const repo = await openRepo(forge, names, viewer)
    requireRight(repo.right, 'admin', viewer)
    return repo
  }

  async function grant(names: RepoNames & { user: string }, right: Right, viewer?: Actor) {
    const repo = await openAsAdmin(names, viewer)
    const user = await forge.findUser(names.user)
    if (!user) throw new OrielError('not-found', `There is no user "${names.user}".`)
    if (user.id === repo.ownerId)
      throw new OrielError('conflict', 'The owner always has admin rights.')
    await forge.setRight(repo, user, right, viewer)
    changes.publish(topics.target({ kind: 'user', id: user.id }))
  }

  return createRouter()
    .openapi(contract.getRepoSettings, async (c) => {
      const repo = await openAsAdmin(c.req.valid('param'), c.var.viewer)
      const settings = {
        defaultBranch: (await repo.contents.head())?.branch ?? null,
        branches: (await branchesOf(repo)).slice(0, MAX_BRANCHES),
        isPublic: repo.isPublic,
        isManaged: await forge.manages(repo),
        collaborators: await listCollaborators(deps.store, repo.id),
        deployedApp: await deployedKey(store, repo.id),
      }
      return c.json(settings, 200)
    })
    .openapi(contract.changeRepo, async (c) => {
      const repo = await openManaged(forge, c.req.valid('param'), 'admin', c.var.viewer)
      const { isPublic, defaultBranch } = c.req.valid('json')
      const refusal = defaultBranch && (await whyNotDefaultBranch(repo, defaultBranch))
      if (refusal) throw new OrielError('invalid-argument', refusal)

      // Going private comes first and going public last, so that no app is deployed in between from
      // a branch that is not meant to be public.
      if (isPublic === false) await setVisibility(deps, repo, false)
      if (defaultBranch) {
        await setDefaultBranch(repo, defaultBranch)
        changes.publish(topics.target({ kind: 'repo', id: repo.id }))
        await catchUp(deps, repo)
      }
      if (isPublic) await setVisibility(deps, repo, true)
      return c.body(null, 204)
    })
    .openapi(contract.deleteRepo, async (c) => {
      const repo = await openManaged(forge, c.req.valid('param'), 'admin', c.var.viewer)
      await deleteRepo(deps, repo)
      return c.body(null, 204)
    })
    .openapi(contract.setCollaborator, async (c) => {
      await grant(c.req.valid('param'), c.req.valid('json').right, c.var.viewer)
      return c.body(null, 204)
    })
    .openapi(contract.removeCollaborator, async (c) => {
      await grant(c.req.valid('param'), 'none', c.var.viewer)
      return c.body(null, 204)
    })
}
