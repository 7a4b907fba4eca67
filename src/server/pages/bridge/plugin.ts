import type { Deps } from '../../core/deps.ts'
import type { Plugin } from '../../core/plugin.ts'
import { createRouter } from '../../core/router.ts'
import { identityRoutes } from './identity-routes.ts'
import { probeRoutes } from './probe-routes.ts'
import { createSigner } from './signer.ts'
import { storageRoutes } from './storage-routes.ts'

/** What the host does on an app's behalf. The browser is not trusted to have checked any of it. */
export function bridgePlugin(
  deps: Deps<'store' | 'forge' | 'outbound' | 'hooks' | 'settings'>,
): Plugin {
  const signer = createSigner(deps.store)
  return {
    api: createRouter()
      .route('/', probeRoutes(deps))
      .route('/', storageRoutes(deps))
      .route('/', identityRoutes(deps, signer)),
    site: createRouter().get('/.well-known/jwks.json', async (c) =>
      c.json(await signer.publicKeys(), 200, {
        'access-control-allow-origin': '*',
        'cache-control': 'public, max-age=300',
      }),
    ),
  }
}
