import * as contract from '../../api/contract/admin/links.ts'
import { OrielError } from '../../model/error.ts'
import {
  inviteUser,
  listInvitations,
  resetPassword,
  withdrawInvitation,
} from '../auth/passwords/links.ts'
import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'
import { requirePasswords } from '../core/session.ts'
import { toUsername } from '../core/username.ts'

export function linkRoutes(deps: Deps<'store' | 'settings'>) {
  const { origin, operator } = deps.settings
  const router = createRouter()
  for (const path of ['/admin/invitations/*', '/admin/users/:name/reset'])
    router.use(path, requirePasswords(deps.settings))

  return router
    .openapi(contract.listInvitations, async (c) =>
      c.json(await listInvitations(deps, c.req.valid('query')), 200),
    )
    .openapi(contract.invite, async (c) => {
      const { username } = c.req.valid('json')
      if (toUsername(username) === operator) {
        const message = `Whoever has the name ${operator} is an operator for good, because --operator names it. Choose another name. If you do mean it, run "oriel user invite" on the server.`
        throw new OrielError('conflict', message)
      }
      return c.json(await inviteUser(deps, origin, c.var.viewer, username), 201)
    })
    .openapi(contract.withdrawInvitation, async (c) => {
      await withdrawInvitation(deps, c.var.viewer, c.req.valid('param').id)
      return c.body(null, 204)
    })
    .openapi(contract.resetPassword, async (c) =>
      c.json(await resetPassword(deps, origin, c.var.viewer, c.req.valid('param').name), 201),
    )
}
