import * as contract from '../../../api/contract/bridge.ts'
import type { PageModule } from '../../../model/page.ts'
import { mapValues } from '../../../model/records.ts'
import { getApp, selectListings, toListing } from '../../apps/catalog/catalog.ts'
import type { Actor, FrameCaller, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { fromNow } from '../../lib/time.ts'
import { findFrameCaller } from './caller.ts'
import type { Signer } from './identity.ts'
import { issueIdentity } from './identity.ts'

/** Gives a viewer's identity to the apps that the viewer has agreed to share it with. */
export function identityRoutes(deps: Deps<'store' | 'forge' | 'settings'>, signer: Signer) {
  const { store, settings } = deps
  const grantOf = async (viewer: Actor, appKey: string) => ({
    userId: viewer.id,
    appId: (await getApp(store, appKey)).id,
  })

  const identify = ({ module, access, resource }: FrameCaller, viewer: Actor) =>
    issueIdentity(signer, viewer, {
      iss: settings.origin,
      aud: module.app.key,
      installation: module.installation,
      kind: resource.kind,
      resource: access.name,
      right: access.right,
      context: signedContextFor(module, access, viewer),
    })

  return createRouter()
    .openapi(contract.getIdentity, async (c) => {
      const viewer = signedIn(c.var.viewer)
      const caller = await findFrameCaller(deps, c.req.valid('query'), viewer, 'identity')
      const grant = await grantOf(viewer, caller.module.app.key)
      const granted = await store
        .selectFrom('identityGrants')
        .selectAll()
        .where((where) => where.and(grant))
        .executeTakeFirst()
      return c.json({ identity: granted ? await identify(caller, viewer) : null }, 200)
    })
    .openapi(contract.shareIdentity, async (c) => {
      const viewer = signedIn(c.var.viewer)
      const { module } = await findFrameCaller(deps, c.req.valid('query'), viewer, 'identity')
      await store
        .insertInto('identityGrants')
        .values({ ...(await grantOf(viewer, module.app.key)), grantedAt: fromNow() })
        .onConflict((conflict) => conflict.doNothing())
        .execute()
      return c.body(null, 204)
    })
    .openapi(contract.listIdentityGrants, async (c) => {
      const rows = await selectListings(store)
        .innerJoin('identityGrants', 'identityGrants.appId', 'apps.id')
        .select('grantedAt')
        .where('identityGrants.userId', '=', signedIn(c.var.viewer).id)
        .orderBy('grantedAt', 'desc')
        .execute()
      const grants = rows.map((row) =>
        contract.IdentityGrant.parse({ ...toListing(row), grantedAt: row.grantedAt }),
      )
      return c.json({ grants }, 200)
    })
    .openapi(contract.revokeIdentityGrant, async (c) => {
      const grant = await grantOf(signedIn(c.var.viewer), c.req.valid('param').key)
      await store
        .deleteFrom('identityGrants')
        .where((where) => where.and(grant))
        .execute()
      return c.body(null, 204)
    })
}

/** The pieces of an embed token's context that a module is permitted, if the token is for its page. */
function signedContextFor(module: PageModule, access: TargetAccess, { embedGrant }: Actor) {
  if (!embedGrant?.context || embedGrant.access !== access) return undefined
  const permitted = module.allowance?.context ?? []
  return mapValues(embedGrant.context, (value, name) =>
    permitted.includes(name) ? value : undefined,
  )
}
