import * as contract from '../../api/contract/repos.ts'
import { OrielError } from '../../model/error.ts'
import type { Right } from '../../model/rights.ts'
import { openRepo, requireRight } from '../auth/access.ts'
import { type Actor, createRouter } from '../http/router.ts'
import { topics } from '../live/changes.ts'
import type { Services } from '../services.ts'

export function repoAdminRoutes({ forge, changes }: Services) {
  async function grant(
    names: { owner: string; repo: string; user: string },
    right: Right,
    viewer: Actor | undefined,
  ) {
    const repo = await openRepo(forge, names, viewer)
    requireRight(repo.right, 'admin', viewer)
    const user = await forge.findUser(names.user)
    if (!user) throw new OrielError('not-found', `There is no user "${names.user}".`)
    if (user.id === repo.ownerId)
      throw new OrielError('conflict', 'The owner always has admin rights.')
    await forge.setRight(repo, user, right)
    changes.publish(topics.target({ kind: 'user', id: user.id }))
  }

  return createRouter()
    .openapi(contract.setCollaborator, async (c) => {
      await grant(c.req.valid('param'), c.req.valid('json').right, c.var.viewer)
      return c.body(null, 204)
    })
    .openapi(contract.removeCollaborator, async (c) => {
      await grant(c.req.valid('param'), 'none', c.var.viewer)
      return c.body(null, 204)
    })
}
