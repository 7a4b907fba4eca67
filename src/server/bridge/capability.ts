import type { Capability } from '../capability.ts'
import { createRouter } from '../http/router.ts'
import type { Services } from '../services.ts'
import { frameRoutes } from './frame-routes.ts'
import { identityRoutes } from './identity-routes.ts'
import { createSigner } from './signer.ts'
import { storageRoutes } from './storage-routes.ts'

/** What the host does on an app's behalf. The browser is not trusted to have checked any of it. */
export function bridgePlugin(
  services: Services<'store' | 'forge' | 'outbound' | 'hooks' | 'settings'>,
): Capability {
  const signer = createSigner(services.store)
  return {
    api: createRouter()
      .route('/', frameRoutes(services))
      .route('/', storageRoutes(services))
      .route('/', identityRoutes(services, signer)),
    site: createRouter().get('/.well-known/jwks.json', async (c) =>
      c.json(await signer.publicKeys(), 200, {
        'access-control-allow-origin': '*',
        'cache-control': 'public, max-age=300',
      }),
    ),
  }
}
