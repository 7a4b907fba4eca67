import type { App } from '../../../model/app.ts'
import { OrielError } from '../../../model/error.ts'
import { addsToTargets } from '../../../model/target.ts'
import { resolveKeepingPlaceholders } from '../../../model/url-templates.ts'
import { parseUrl } from '../../../model/urls.ts'
import { type Published, type PublishOptions, publishApp } from '../../apps/publishing/publish.ts'
import { isForCatalog } from '../../apps/publishing/versions.ts'
import type { Actor } from '../../core/callers.ts'
import type { Deps } from '../../core/deps.ts'
import { catalogSite, originOfSite } from '../urls/origins.ts'

/**
 * Publishes a package in the catalog, with its files served from the app's own site. Each version
 * has its own path there, so an installation with a held update keeps its old files.
 */
export async function publishPackage(
  deps: Deps<'store' | 'changes' | 'settings'>,
  packageId: string,
  app: App,
  actor: Actor,
  options?: PublishOptions,
): Promise<Published> {
  const { store, settings } = deps
  const callbacks = [...app.webhooks.map(({ url }) => url), ...Object.values(app.lifecycle ?? {})]
  if (callbacks.some((url) => !parseUrl(url))) {
    const message = 'A package has no server of its own, so its webhooks need full URLs.'
    throw new OrielError('invalid-descriptor', message)
  }
  const isServed = addsToTargets(app) || (!app.runtime && settings.packages.domain)
  if (!isServed) return publishApp(deps, resolveUrls(app), actor, options)

  const site = catalogSite(app.key)
  const baseUrl = `${originOfSite(settings, site)}/-/${packageId}/`
  const hosted = resolveUrls(app, baseUrl)
  if (!isForCatalog({ app, ...options })) return publishApp(deps, hosted, actor, options)
  await store
    .updateTable('packages')
    .set({ site, descriptor: JSON.stringify(app) })
    .where('id', '=', packageId)
    .execute()
  return publishApp(deps, hosted, actor, { ...options, packageId })
}

/** Makes a package's URLs absolute. Without `baseUrl`, its relative images are left out. */
export function resolveUrls(app: App, baseUrl?: string): App {
  // A leading slash means the package's root.
  const resolve = (url?: string) =>
    url && resolveKeepingPlaceholders(url.replace(/^\/(?![/\\])/, './'), baseUrl)
  return {
    ...app,
    baseUrl,
    icon: resolve(app.icon),
    screenshots: app.screenshots?.flatMap((url) => resolve(url) ?? []),
    modules: app.modules.map((module) => ({
      ...module,
      url: resolve(module.url) ?? module.url,
      icon: resolve(module.icon),
    })),
    assets: app.assets.map((asset) => ({ ...asset, url: resolve(asset.url) ?? asset.url })),
  }
}

/** The id of the package that a catalog app's files are served from, if any. */
export const basePackageOf = ({ baseUrl = '' }: App) => /\/-\/([\da-f]{24})\/$/.exec(baseUrl)?.[1]
