import * as contract from '../../api/contract/repos.ts'
import { OrielError } from '../../model/error.ts'
import type { Right } from '../../model/rights.ts'
import { openRepo, requireRight } from '../auth/access.ts'
import type { Actor } from '../callers.ts'
import { catchUp } from '../deploy/catch-up.ts'
import { deployedKey } from '../deploy/deployed-app.ts'
import type { GitDeps } from '../forge/deps.ts'
import { isManaged } from '../forge/folders.ts'
import { createRouter } from '../http/router.ts'
import { topics } from '../live/changes.ts'
import { branchesOf, obstacleToDefault, setDefaultBranch } from './default-branch.ts'
import { deleteRepo, requireManaged, setVisibility } from './lifecycle.ts'

const MAX_BRANCHES = 1000

type Names = { owner: string; repo: string }

export function repoAdminRoutes(
  services: GitDeps<'store' | 'forge' | 'changes' | 'hooks' | 'settings'>,
) {
  const { store, forge, changes } = services

  async function administer(names: Names, viewer: Actor | undefined) {
    const repo = await openRepo(forge, names, viewer)
    requireRight(repo.right, 'admin', viewer)
    return repo
  }

  async function grant(names: Names & { user: string }, right: Right, viewer: Actor | undefined) {
    const repo = await administer(names, viewer)
    const user = await forge.findUser(names.user)
    if (!user) throw new OrielError('not-found', `There is no user "${names.user}".`)
    if (user.id === repo.ownerId)
      throw new OrielError('conflict', 'The owner always has admin rights.')
    await forge.setRight(repo, user, right)
    changes.publish(topics.target({ kind: 'user', id: user.id }))
  }

  return createRouter()
    .openapi(contract.getRepoSettings, async (c) => {
      const repo = await administer(c.req.valid('param'), c.var.viewer)
      const settings = {
        defaultBranch: (await repo.contents.head())?.branch ?? null,
        branches: (await branchesOf(repo)).slice(0, MAX_BRANCHES),
        isPublic: repo.isPublic,
        isManaged: await isManaged(repo.gitDir),
        collaborators: await forge.collaborators(repo),
        deployedApp: await deployedKey(store, repo.id),
      }
      return c.json(settings, 200)
    })
    .openapi(contract.changeRepo, async (c) => {
      const repo = await administer(c.req.valid('param'), c.var.viewer)
      await requireManaged(repo)
      const { isPublic, defaultBranch } = c.req.valid('json')
      const obstacle = defaultBranch && (await obstacleToDefault(repo, defaultBranch))
      if (obstacle) throw new OrielError('invalid-argument', obstacle)

      // In this order, nothing is deployed on the way from a branch that is not meant to be public.
      if (isPublic === false) await setVisibility(services, repo, false)
      if (defaultBranch) {
        await setDefaultBranch(repo, defaultBranch)
        changes.publish(topics.target({ kind: 'repo', id: repo.id }))
        await catchUp(services, repo)
      }
      if (isPublic) await setVisibility(services, repo, true)
      return c.body(null, 204)
    })
    .openapi(contract.deleteRepo, async (c) => {
      const repo = await administer(c.req.valid('param'), c.var.viewer)
      await requireManaged(repo)
      await deleteRepo(services, repo)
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
