import { OrielError } from '../../model/error.ts'
import { bearerToken } from '../auth/identify.ts'
import { createWorker } from '../background.ts'
import type { Capability } from '../capability.ts'
import { createCozyFace } from '../cozy/face.ts'
import { createRouter } from '../http/router.ts'
import { nextcloudRoutes } from '../nextcloud/routes.ts'
import type { Services } from '../services.ts'
import type { Store } from '../store/tables.ts'
import { fromNow, HOUR } from '../store/time.ts'
import { bridgeRoutes } from './bridge-routes.ts'
import { createDepot } from './depot.ts'
import { findHosted } from './hosted.ts'
import { createInstaller } from './installer.ts'
import { CHOOSER_SITE, checkAppsDomain, siteOf } from './origins.ts'
import { releaseRoutes } from './releases/routes.ts'
import { packageRoutes } from './routes.ts'
import { serviceRoutes } from './services/routes.ts'
import { createRunner } from './services/runner.ts'
import { enqueueForEvent } from './services/runs.ts'
import { entryRoutes } from './site/entry-routes.ts'
import { findSecret, TOKEN_PREFIX } from './site/secrets.ts'
import { createSiteServer } from './site/serve.ts'

/** Apps whose files this host takes in and serves. Cozy's and Nextcloud's APIs plug in here. */
export function packagesPlugin(services: Services): Capability {
  const { store, settings } = services
  checkAppsDomain(settings)
  const depot = createDepot(services)
  const installer = createInstaller(services, depot)
  const cozy = createCozyFace(services, depot, installer)
  const runner = createRunner(services, cozy.environmentOf)
  const serveSite = createSiteServer(services, cozy.fillIndex)
  const entry = entryRoutes(services)
  const parts = [depot, runner, createWorker(HOUR, () => pruneExpired(store))]

  return {
    intercept(c, next) {
      const site = siteOf(settings, c.req.url)
      if (!site) return cozy.intercept(c, next)
      return site === CHOOSER_SITE ? cozy.sendChooser(c) : serveSite(c, site)
    },
    api: createRouter()
      .route('/', packageRoutes(services, depot, installer))
      .route('/', releaseRoutes(services, depot))
      .route('/', serviceRoutes(services, runner.wake))
      .route('/', bridgeRoutes(services))
      .route('/', entry.api),
    site: createRouter()
      .route('/', entry.site)
      .route('/', cozy.routes)
      .route('/', nextcloudRoutes(services, depot)),

    /** A package's token has no scopes, so only routes that ask for its data rules serve it. */
    async authenticate(authorization) {
      const token = bearerToken(authorization)
      if (!token?.startsWith(TOKEN_PREFIX)) return undefined
      const admission = await findSecret(store, 'token', token)
      const hosted = admission && (await findHosted(store, 'site', admission.site))
      // cozy-client fetches a new token when it reads the first two words.
      if (!hosted)
        throw new OrielError('token-expired', 'Expired token: load the app’s page again.')
      return { appId: hosted.id, user: { id: hosted.ownerId, username: hosted.owner }, scopes: [] }
    },
    onEvent: enqueueForEvent,
    async start() {
      for (const part of parts) await part.start()
    },
    async stop() {
      await Promise.all(parts.map((part) => part.stop()))
    },
  }
}

async function pruneExpired(store: Store): Promise<void> {
  for (const table of ['siteSecrets', 'intents'] as const) {
    await store.deleteFrom(table).where('expiresAt', '<', fromNow()).execute()
  }
}
