import * as contract from '../../api/contract/admin/people.ts'
import { changeAccount } from '../auth/people/change.ts'
import { getAccount, listAccounts, toAccount } from '../auth/people/list.ts'
import { approveUser, linkUser } from '../auth/sign-in/approvals.ts'
import { dismissRequest, getRequest, pageOfRequests } from '../auth/sign-in/sign-in-requests.ts'
import type { Deps } from '../core/deps.ts'
import { describeStart } from '../core/last-start.ts'
import { createRouter } from '../core/router.ts'
import { topics } from '../store/changes.ts'

export function peopleRoutes(deps: Deps<'store' | 'changes' | 'settings'>) {
  const { store, changes, settings } = deps
  const server = describeStart(settings)

  /** Tells an account's open pages that it has a new holder, and describes it. */
  async function announce({ username }: { username: string }) {
    const row = await getAccount(store, username)
    changes.publish(topics.target({ kind: 'user', id: row.id }))
    return toAccount(row, settings.operator)
  }

  return createRouter()
    .openapi(contract.listUsers, async (c) =>
      c.json(await listAccounts(store, settings.operator, c.req.valid('query')), 200),
    )
    .openapi(contract.changeUser, async (c) => {
      const { name } = c.req.valid('param')
      return c.json(await changeAccount(deps, server, c.var.viewer, name, c.req.valid('json')), 200)
    })
    .openapi(contract.listSignInRequests, async (c) =>
      c.json(await pageOfRequests(store, c.req.valid('query')), 200),
    )
    .openapi(contract.approveSignIn, async (c) => {
      const login = await getRequest(store, c.req.valid('param').code)
      const { username } = c.req.valid('json')
      return c.json(await announce(await approveUser(store, username, login, c.var.viewer)), 200)
    })
    .openapi(contract.linkSignIn, async (c) => {
      const login = await getRequest(store, c.req.valid('param').code)
      const { username, revokeTokens } = c.req.valid('json')
      const linked = await linkUser(store, username, { ...login, revokeTokens }, c.var.viewer)
      return c.json(await announce(linked), 200)
    })
    .openapi(contract.dismissSignIn, async (c) => {
      await dismissRequest(store, c.req.valid('param').code)
      return c.body(null, 204)
    })
}
