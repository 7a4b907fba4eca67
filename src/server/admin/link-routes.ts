import * as contract from '../../api/contract/admin/links.ts'
import {
  inviteUser,
  listInvitations,
  resetPassword,
  withdrawInvitation,
} from '../auth/passwords/links.ts'
import type { Deps } from '../core/deps.ts'
import { createRouter } from '../core/router.ts'
import { requirePasswords } from '../core/session.ts'

export function linkRoutes(deps: Deps<'store' | 'settings'>) {
  const { origin } = deps.settings
  const router = createRouter()
  for (const path of ['/admin/invitations/*', '/admin/users/:name/reset'])
    router.use(path, requirePasswords(deps.settings))

  return router
    .openapi(contract.listInvitations, async (c) =>
      c.json(await listInvitations(deps, c.req.valid('query')), 200),
    )
    .openapi(contract.invite, async (c) =>
      c.json(await inviteUser(deps, origin, c.var.viewer, c.req.valid('json').username), 201),
    )
    .openapi(contract.withdrawInvitation, async (c) => {
      await withdrawInvitation(deps, c.var.viewer, c.req.valid('param').id)
      return c.body(null, 204)
    })
    .openapi(contract.resetPassword, async (c) =>
      c.json(await resetPassword(deps, origin, c.var.viewer, c.req.valid('param').name), 201),
    )
}
