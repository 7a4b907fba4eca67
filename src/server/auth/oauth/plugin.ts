import * as contract from '../../../api/contract/oauth.ts'
import { getApp } from '../../apps/catalog/catalog.ts'
import type { Deps } from '../../core/deps.ts'
import { bearerToken, signedIn } from '../../core/identify.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { HOUR } from '../../lib/time.ts'
import { createWorker } from '../../lib/worker.ts'
import { authorize } from './authorize.ts'
import { oauthEndpoints } from './endpoints.ts'
import { listGrants, revokeGrant } from './grants.ts'
import { splitScope } from './scopes.ts'
import { findToken, pruneTokens } from './tokens.ts'

/** OAuth 2, with this host as the authorization server and apps as its clients. */
export function oauthPlugin(deps: Deps<'store' | 'settings'>): Plugin {
  const { store } = deps
  const { start, stop } = createWorker(HOUR, () => pruneTokens(store))
  return {
    api: grantRoutes(deps),
    site: oauthEndpoints(deps),
    async authenticate(authorization) {
      const secret = bearerToken(authorization)
      const token = secret && (await findToken(store, secret, ['access']))
      if (!token) return undefined
      const { appId, userId: id, username, scope } = token
      const user = id && username ? { id, username } : undefined
      return { appId, scopes: splitScope(scope), user }
    },
    start,
    stop,
  }
}

function grantRoutes(deps: Deps<'store' | 'settings'>) {
  const { store } = deps
  return createRouter()
    .openapi(contract.authorize, async (c) => {
      const { request, isAllowed } = c.req.valid('json')
      const user = signedIn(c.var.viewer)
      return c.json(await authorize(deps, user, request, isAllowed), 200)
    })
    .openapi(contract.listGrants, async (c) =>
      c.json({ grants: await listGrants(store, signedIn(c.var.viewer).id) }, 200),
    )
    .openapi(contract.revokeGrant, async (c) => {
      const user = signedIn(c.var.viewer)
      const app = await getApp(store, c.req.valid('param').key)
      await revokeGrant(store, user, app)
      return c.body(null, 204)
    })
}
