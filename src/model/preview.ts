import type { App } from './app.ts'
import { FORGE } from './forge.ts'
import type { PageContext } from './page-context.ts'
import type { Product } from './product.ts'
import { mapValues, own } from './records.ts'
import { type Resource, resourceIn } from './resource.ts'
import { piecesAt } from './surface.ts'

/** A preview's viewer is signed out, or signed in with one of the rights. */
export const PREVIEW_VIEWERS = ['anonymous', 'read', 'write', 'admin'] as const
export type PreviewViewer = (typeof PREVIEW_VIEWERS)[number]

export function sampleUser(viewer: PreviewViewer) {
  if (viewer === 'anonymous') return undefined
  const username = viewer === 'admin' ? 'maintainer' : 'contributor'
  return { id: `sample-${username}`, username }
}

export const rightOf = (viewer: PreviewViewer) => (viewer === 'anonymous' ? 'read' : viewer)

/** `repo` names another repository than the forge's own sample. */
export function sampleResource({ resources }: Product, kind: string, repo?: string): Resource {
  const chosen = kind === 'repo' && repo
  return resourceIn({ kind, resource: chosen || (own(resources, kind)?.sample ?? kind) })
}

export function sampleContext(product: Product, location: string | undefined): PageContext {
  const pieces = piecesAt(product, { location })
  return mapValues(product.context, ({ sample }, name) =>
    pieces.includes(name) ? sample : undefined,
  )
}

/** Makes up an app for a page that has no descriptor, with the page as each tab and panel. */
export function appOfPage(url: string, product = FORGE): App {
  const located = Object.entries(product.locations).map(([location, { on, type }]) => ({
    key: location.replace(/[:/]/g, '-'),
    on,
    type,
    location,
  }))
  const unlocated = Object.keys(product.resources).flatMap((on) =>
    (['tab', 'panel'] as const).map((type) => ({ key: `${on}-${type}`, on, type })),
  )
  const places = located.length > 0 ? located : unlocated
  return {
    key: 'page',
    name: new URL(url).host,
    version: '0.0.0',
    product: product === FORGE ? undefined : product.key,
    permissions: [...Object.keys(product.permissions), 'identity'],
    modules: places.map((place) => ({ ...place, label: 'Your page', url })),
    assets: [],
    webhooks: [],
  }
}
