import { OrielError } from '../model/error.ts'
import { createCozyApi } from './compat/cozy/api.ts'
import { nextcloudRoutes } from './compat/nextcloud/routes.ts'
import type { Deps } from './core/deps.ts'
import { bearerToken } from './core/identify.ts'
import type { Plugin } from './core/plugin.ts'
import { createRouter } from './core/router.ts'
import { logFailure } from './lib/log.ts'
import { fromNow, HOUR } from './lib/time.ts'
import { createWorker, groupWorkers } from './lib/worker.ts'
import { createInstaller } from './packages/install/installer.ts'
import { packageRoutes } from './packages/install/routes.ts'
import { intentBridgeRoutes } from './packages/intents/bridge-routes.ts'
import { followAddress } from './packages/records/follow-address.ts'
import { createPackageStore } from './packages/records/package-store.ts'
import { findUserPackage } from './packages/records/user-packages.ts'
import { releaseRoutes } from './packages/releases/routes.ts'
import { serviceRoutes } from './packages/services/routes.ts'
import { createRunner } from './packages/services/runner.ts'
import { enqueueForEvent } from './packages/services/runs.ts'
import { entryRoutes } from './packages/site/entry-routes.ts'
import { findSecret, TOKEN_PREFIX } from './packages/site/secrets.ts'
import { createSiteServer } from './packages/site/serve.ts'
import { uploadRoutes } from './packages/uploads/routes.ts'
import { CHOOSER_SITE, checkAppsDomain, siteOf } from './packages/urls/origins.ts'
import { appsDomainRoutes } from './packages/urls/routes.ts'
import type { Store } from './store/tables.ts'

/** Installs and serves packages. Cozy's and Nextcloud's APIs are mounted here too. */
export function packagesPlugin(deps: Deps): Plugin {
  const { store, settings } = deps
  checkAppsDomain(settings)
  const packageStore = createPackageStore(deps)
  const installer = createInstaller(deps, packageStore)
  const cozy = createCozyApi(deps, packageStore, installer)
  const runner = createRunner(deps, cozy.environmentOf)
  const serveSite = createSiteServer(deps, cozy.fillIndex)
  const entry = entryRoutes(deps)
  const pruner = createWorker(HOUR, () => pruneExpired(store))
  const workers = groupWorkers(packageStore, runner, pruner)

  return {
    intercept(c, next) {
      const site = siteOf(settings, c.req.url)
      if (!site) return cozy.intercept(c, next)
      return site === CHOOSER_SITE ? cozy.sendChooser(c) : serveSite(c, site)
    },
    api: createRouter()
      .route('/', packageRoutes(deps, packageStore, installer))
      .route('/', releaseRoutes(deps, packageStore))
      .route('/', uploadRoutes(deps, packageStore))
      .route('/', serviceRoutes(deps, runner.wake))
      .route('/', appsDomainRoutes(deps))
      .route('/', intentBridgeRoutes(deps))
      .route('/', entry.api),
    site: createRouter()
      .route('/', entry.site)
      .route('/', cozy.routes)
      .route('/', nextcloudRoutes(deps, packageStore)),

    /** A package's token has no scopes, so it works only on routes that check data rules. */
    async authenticate(authorization) {
      const token = bearerToken(authorization)
      if (!token?.startsWith(TOKEN_PREFIX)) return undefined
      const grant = await findSecret(store, 'token', token)
      const userPackage = grant && (await findUserPackage(store, 'site', grant.site))
      // cozy-client fetches a new token when the message has the words "Expired token".
      if (!userPackage)
        throw new OrielError('token-expired', 'Expired token: load the app’s page again.')
      return {
        appId: userPackage.id,
        user: { id: userPackage.ownerId, username: userPackage.owner },
        scopes: [],
      }
    },
    onEvent: enqueueForEvent,
    async start() {
      // A read-only database must not keep the server from answering reads.
      await followAddress(deps).catch(logFailure)
      await workers.start()
    },
    stop: workers.stop,
  }
}

async function pruneExpired(store: Store): Promise<void> {
  for (const table of ['siteSecrets', 'intents'] as const) {
    await store.deleteFrom(table).where('expiresAt', '<', fromNow()).execute()
  }
}
