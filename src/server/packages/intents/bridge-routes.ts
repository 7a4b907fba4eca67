import * as contract from '../../../api/contract/intents.ts'
import { resourcePath, tabPath } from '../../../model/address.ts'
import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { frameUrl, type PageModule } from '../../../model/page.ts'
import type { Resource } from '../../../model/resource.ts'
import { findInstallationById } from '../../apps/installations/running.ts'
import type { FrameCaller } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { signedIn } from '../../core/identify.ts'
import { createRouter } from '../../core/router.ts'
import { findFrameCaller } from '../../pages/bridge/caller.ts'
import { findShownModules } from '../../pages/modules/view.ts'
import { basePackageOf } from '../records/listing.ts'
import { createIntent, findHandlers, intentPathOf } from './intents.ts'
import { sendAppNotification } from './notifications.ts'

/** Intents and notifications for the apps on a page, packaged or not. */
export function intentBridgeRoutes(deps: Deps<'store' | 'forge' | 'changes' | 'settings'>) {
  const { store, settings } = deps

  async function appOfModule({ installation }: PageModule): Promise<{ id: string; app: App }> {
    const found = await findInstallationById(store, installation)
    if (!found) throw new OrielError('not-found', 'The app is not enabled on this page.')
    return { id: found.appId, app: found.app }
  }

  async function handlersOnPage(caller: FrameCaller, query: contract.IntentQuery) {
    const { resource, viewer } = caller
    const { shown } = await findShownModules(deps, resource, viewer, caller.module.spot)
    const framed = shown.filter(({ module }) => module.type === 'tab' || module.type === 'panel')
    const handlers: contract.IntentHandler[] = []
    for (const module of new Map(framed.map(({ module }) => [module.app.key, module])).values()) {
      const { app } = await appOfModule(module)
      const href = intentPathOf(app, query)
      if (!href) continue
      // Stay on the module's own origin, which is one that the admin agreed to.
      const { origin } = new URL(module.url)
      const root =
        basePackageOf(app) && app.baseUrl?.startsWith(`${origin}/`) ? app.baseUrl : `${origin}/`
      const url = frameUrl(root + href.slice(1), resource)
      handlers.push({ key: app.key, name: app.name, url, module: module.id })
    }
    return handlers
  }

  return createRouter()
    .openapi(contract.findIntentHandlers, async (c) => {
      const caller = await findFrameCaller(deps, c.req.valid('query'), c.var.viewer)
      const query = c.req.valid('json')
      const handlers = await handlersOnPage(caller, query)
      if (caller.viewer?.id) {
        const fields = { ...query, userId: caller.viewer.id, client: settings.origin }
        const own = await findHandlers(deps, await createIntent(store, fields))
        handlers.push(...own.filter(({ key }) => !handlers.some((handler) => handler.key === key)))
      }
      return c.json({ offers: handlers }, 200)
    })
    .openapi(contract.notifyViewer, async (c) => {
      const viewer = signedIn(c.var.viewer)
      const { module, resource } = await findFrameCaller(deps, c.req.valid('query'), viewer)
      const link = pathOf(resource, module)
      const sender = { ...(await appOfModule(module)), link }
      await sendAppNotification(deps, sender, viewer.id, c.req.valid('json'))
      return c.body(null, 204)
    })
}

/** A declared product's resource has no page on this host. */
function pathOf(resource: Resource, module: PageModule): string {
  if (resource.owner === undefined) return '/'
  return module.type === 'tab' ? tabPath(resource, module.id) : resourcePath(resource)
}
