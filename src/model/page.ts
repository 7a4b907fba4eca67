import type { App, Asset, Module } from './app.ts'
import type { Permission } from './permissions.ts'
import type { Right } from './rights.ts'
import { contributionsTo, type Resource, resourceName, type TargetKind } from './target.ts'
import { appendQuery } from './urls.ts'

export interface Installation {
  id: string
  target: TargetKind
  app: App
}

/** A module as one page shows it. Its `url` is the frame's final address. */
export interface PageModule extends Module {
  /** `app/module`, unique within the page. */
  id: string
  installation: string
  app: { key: string; name: string; icon?: string; permissions: Permission[] }
}

export interface UserApp {
  key: string
  name: string
  assets: Asset[]
}

export interface Visit {
  resource: Resource
  /** The viewer's right on the resource. */
  right: Right
}

const DEFAULT_WEIGHT = 100
const MOST_SPECIFIC_FIRST: TargetKind[] = ['repo', 'profile', 'account', 'user']

/** The modules to show on a page, in order: by weight, then as enabled, then as declared. */
export function modulesFor(installations: Installation[], visit: Visit): PageModule[] {
  if (visit.right === 'none') return []
  const { resource } = visit
  const modulesOf = ({ id, target, app }: Installation) =>
    contributionsTo(target, app)
      .modules.filter((module) => module.on === resource.kind)
      .map((module) => ({
        ...module,
        id: `${app.key}/${module.key}`,
        url: frameUrl(module.url, resource),
        installation: id,
        app: { key: app.key, name: app.name, icon: app.icon, permissions: app.permissions },
      }))

  return oncePerApp(installations)
    .flatMap(modulesOf)
    .sort((a, b) => (a.weight ?? DEFAULT_WEIGHT) - (b.weight ?? DEFAULT_WEIGHT))
}

/** The scripts and styles that go into every page that one user sees. */
export function userAppsFor(installations: Installation[], username: string): UserApp[] {
  return installations
    .map(({ target, app }) => ({
      key: app.key,
      name: app.name,
      assets: contributionsTo(target, app).assets.map((asset) => ({
        ...asset,
        url: appendQuery(asset.url, { username }),
      })),
    }))
    .filter(({ assets }) => assets.length > 0)
}

export function frameUrl(url: string, resource: Resource): string {
  const repo = resourceName(resource)
  // Apps written for bitbucket-app.xml read `repo` on profiles too.
  return appendQuery(url, resource.kind === 'repo' ? { repo } : { username: repo, repo })
}

/** An app may be enabled on a repo and on its account at once; it still appears only once. */
function oncePerApp(installations: Installation[]): Installation[] {
  const rank = ({ target }: Installation) => MOST_SPECIFIC_FIRST.indexOf(target)
  const chosen = new Map<string, Installation>()
  for (const installation of installations) {
    const rival = chosen.get(installation.app.key)
    if (!rival || rank(installation) < rank(rival)) chosen.set(installation.app.key, installation)
  }
  return [...chosen.values()]
}
