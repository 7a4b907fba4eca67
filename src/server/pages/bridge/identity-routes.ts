import * as contract from '../../../api/contract/bridge.ts'
import type { PageModule } from '../../../model/page.ts'
import { mapValues } from '../../../model/records.ts'
import type { Actor, FrameCaller, TargetAccess } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from './caller.ts'
import type { Signer } from './identity.ts'
import { issueIdentity } from './identity.ts'
import {
  grantIdentity,
  hasGrantedIdentity,
  listIdentityGrants,
  revokeIdentity,
} from './identity-grants.ts'

/** Gives a viewer's identity to the apps that the viewer has agreed to share it with. */
export function identityRoutes(deps: Deps<'store' | 'forge' | 'settings'>, signer: Signer) {
  const { store, settings } = deps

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
      const isGranted = await hasGrantedIdentity(store, viewer, caller.module.app.key)
      return c.json({ identity: isGranted ? await identify(caller, viewer) : null }, 200)
    })
    .openapi(contract.shareIdentity, async (c) => {
      const viewer = signedIn(c.var.viewer)
      const { module } = await findFrameCaller(deps, c.req.valid('query'), viewer, 'identity')
      await grantIdentity(store, viewer, module.app.key)
      return c.body(null, 204)
    })
    .openapi(contract.listIdentityGrants, async (c) => {
      const grants = await listIdentityGrants(store, signedIn(c.var.viewer))
      return c.json({ grants }, 200)
    })
    .openapi(contract.revokeIdentityGrant, async (c) => {
      await revokeIdentity(store, signedIn(c.var.viewer), c.req.valid('param').key)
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
