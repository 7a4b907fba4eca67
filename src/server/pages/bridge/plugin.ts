import * as contract from '../../../api/contract/bridge.ts'
import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from './caller.ts'
import { createSigner } from './identity.ts'
import { identityRoutes } from './identity-routes.ts'
import { createProber } from './probe.ts'
import { remoteRoutes } from './remote-routes.ts'
import { findRevocation } from './revocation.ts'
import { storageRoutes } from './storage-routes.ts'

/** The server's side of the bridge. It checks every call again, as the browser is not trusted. */
export function bridgePlugin(
  deps: Deps<'store' | 'forge' | 'keyring' | 'outbound' | 'hooks' | 'settings' | 'changes'>,
): Plugin {
  const signer = createSigner(deps.store)
  const probe = createProber(deps)
  return {
    api: createRouter()
      .openapi(contract.probeModule, async (c) => {
        const query = c.req.valid('query')
        const caller = await findFrameCaller(deps, query, c.var.viewer)
        const { url } = caller.module
        const sign = async () => (await deps.hooks.signUrl(caller)) ?? url
        return c.json({ fault: await probe(url, query, sign) }, 200)
      })
      .openapi(contract.getRevocation, async (c) =>
        c.json(await findRevocation(deps, c.req.valid('query'), c.var.viewer), 200),
      )
      .route('/', storageRoutes(deps))
      .route('/', remoteRoutes(deps))
      .route('/', identityRoutes(deps, signer)),
    site: createRouter().get('/.well-known/jwks.json', async (c) =>
      c.json(await signer.publicKeys(), 200, {
        'access-control-allow-origin': '*',
        'cache-control': 'public, max-age=300',
      }),
    ),
  }
}
