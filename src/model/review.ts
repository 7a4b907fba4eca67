import type { App } from './app.ts'
import { type ConsentItem, newConsentItems } from './consent-items.ts'
import { declaredTargetKind, TARGET_KINDS, type TargetKind } from './target.ts'
import { parseUrl } from './urls.ts'

/** Lists what `next` could do anywhere that the `approved` version could not. */
export function demandsBeyond(approved: App, next: App): ConsentItem[] {
  const known = new Set(reachOf(approved).map(({ text }) => text))
  const items = [
    ...targetKindsOf(next).flatMap((kind) => newConsentItems(kind, approved, next)),
    ...reachOf(next).filter(({ text }) => !known.has(text)),
    ...widenedAssets(approved, next),
  ]
  return [...new Map(items.map((item) => [item.text, item])).values()]
}

function targetKindsOf({ product, modules, webhooks }: App): TargetKind[] {
  const kinds = new Set([...modules, ...webhooks].map(({ on }) => on))
  const declared = product ? [...kinds].map((kind) => declaredTargetKind(product, kind)) : []
  return [...TARGET_KINDS, ...declared]
}

const permission = (text: string): ConsentItem => ({ kind: 'permission', text })
const hostedAt = (url: string) => parseUrl(url)?.origin ?? url

/** Lists what no admin is asked about again, but widens what an app can reach all the same. */
function reachOf(app: App): ConsentItem[] {
  const { assets, webhooks, routes = [], services = [], intents = [] } = app
  const { oauthConsumer, postInstallRedirect, source, authentication } = app
  const permissions = [
    ...assets.map(({ type, url }) => type === 'style' && `Load styles from ${hostedAt(url)}`),
    routes.length > 0 && 'Be installed as a page of its own',
    ...routes.map((route) => route.public && `Serve ${route.path} to anyone`),
    ...services.map(({ key }) => `Run the service “${key}” on the server`),
    ...intents.flatMap(({ action, types }) =>
      types.map((type) => `Offer other apps the action “${action}” on ${type}`),
    ),
    authentication === 'jwt' && 'Share a secret with Oriel for each installation',
    oauthConsumer && 'Ask users to sign in to it with their account here',
    postInstallRedirect && `Open a page at ${hostedAt(postInstallRedirect)} once installed`,
    source && `Be installed from ${source}`,
  ]
  return [
    ...permissions.flatMap((text) => (text ? permission(text) : [])),
    ...webhooks.map(
      ({ event }): ConsentItem => ({
        kind: 'webhook',
        text: event === '*' ? 'Hear of all activity' : `Hear of “${event}” events`,
      }),
    ),
  ]
}

/** An approved script or stylesheet asks for more if it covers more pages, or is other code. */
function widenedAssets(approved: App, next: App): ConsentItem[] {
  return next.assets.flatMap(({ type, url, pages, integrity }): ConsentItem[] => {
    const before = approved.assets.filter(
      (asset) => asset.type === type && (type === 'style' || asset.url === url),
    )
    if (before.length === 0) return []
    const isCovered = (page: string) => before.some((asset) => asset.pages?.includes(page) ?? true)
    const added = (pages ?? ['every page']).filter((page) => !isCovered(page))
    const hasNewHash =
      integrity && before.every((asset) => asset.integrity && asset.integrity !== integrity)
    if (type === 'style') return added.map((page) => permission(`Restyle ${page}`))
    return [
      ...added.map((page) => `Run ${url} on ${page}`),
      ...(hasNewHash ? [`Run other code at ${url}, with a new hash`] : []),
    ].map((text) => ({ kind: 'script', text }))
  })
}
