import type { App } from './app.ts'
import type { Resource } from './target.ts'

/** The pages that a preview can be on. Both hold sample data. */
export const SAMPLE_RESOURCES = {
  repo: { kind: 'repo', owner: 'maintainer', name: 'atlas' },
  profile: { kind: 'profile', owner: 'maintainer' },
} satisfies Record<string, Resource>

/** A preview's viewer is signed out, or signed in with one of the rights. */
export const PREVIEW_VIEWERS = ['anonymous', 'read', 'write', 'admin'] as const
export type PreviewViewer = (typeof PREVIEW_VIEWERS)[number]

export function sampleUser(viewer: PreviewViewer) {
  if (viewer === 'anonymous') return undefined
  const username = viewer === 'admin' ? 'maintainer' : 'contributor'
  return { id: `sample-${username}`, username }
}

export const rightOf = (viewer: PreviewViewer) => (viewer === 'anonymous' ? 'read' : viewer)

/** Makes up an app for a page that has no descriptor, with the page as each tab and panel. */
export function appOfPage(url: string): App {
  const places = [
    { type: 'tab', on: 'repo' },
    { type: 'panel', on: 'repo' },
    { type: 'tab', on: 'profile' },
    { type: 'panel', on: 'profile' },
  ] as const
  return {
    key: 'page',
    name: new URL(url).host,
    version: '0.0.0',
    permissions: ['repo:read', 'identity'],
    modules: places.map((place) => ({
      ...place,
      key: `${place.on}-${place.type}`,
      label: 'Your page',
      url,
    })),
    assets: [],
    webhooks: [],
  }
}
