import type { App, Asset, Module } from './app.ts'
import { isConnectApp } from './connect-app.ts'
import type { Facts } from './evaluate.ts'
import { type Hidden, whyHidden } from './hidden.ts'
import { fillUrl } from './placeholders.ts'
import type { Right } from './rights.ts'
import {
  contributionsTo,
  incompatibilityOf,
  type Resource,
  resourceName,
  TARGET_KINDS,
  type TargetKind,
} from './target.ts'
import { appendQuery } from './urls.ts'

export interface Installation {
  id: string
  target: TargetKind
  app: App
}

/** A part of a resource's pages other than the tab bar and the overview. */
export interface PageLocation {
  /** Only the modules that name this location are shown. */
  location?: string
  /** What else the page is about, as JSON, such as `{"pullrequest": {"id": 7}}`. */
  context?: string
}

/** A module as one page shows it. Its `url` is the frame's address, but for a Connect app's token. */
export interface PageModule extends Module {
  /** `app/module`, unique within the page. */
  id: string
  installation: string
  app: Pick<App, 'key' | 'name' | 'icon' | 'permissions' | 'authentication'>
  /** Where it was asked for. Calls on its behalf say so again. */
  spot?: PageLocation
}

export interface UserApp {
  key: string
  name: string
  assets: Asset[]
}

/** Who looks at which page. A fact that is left out counts as absent. */
export interface Visit extends Partial<Omit<Facts, 'enabledApps'>> {
  resource: Resource
  /** The viewer's right on the resource. */
  right: Right
  spot?: PageLocation
}

export interface Verdict {
  module: PageModule
  /** Why the page does not show it. */
  hidden?: Hidden
}

const DEFAULT_WEIGHT = 100

/** The modules to show on a page, in order: by weight, then as enabled, then as declared. */
export function modulesFor(installations: Installation[], visit: Visit): PageModule[] {
  return judgeModules(installations, visit)
    .filter(({ hidden }) => !hidden)
    .map(({ module }) => module)
}

/** Every module of the installed apps in that same order, each shown or hidden for a reason. */
export function judgeModules(installations: Installation[], visit: Visit): Verdict[] {
  const { resource, right, spot, isSignedIn = false, context = {}, files = new Map() } = visit
  const enabledApps = new Set(installations.map(({ app }) => app.key))

  function judge({ id, target, app }: Installation): Verdict[] {
    const { key, name, icon, permissions, authentication } = app
    const facts = { right, isSignedIn, files, enabledApps, context: { ...context, app: { key } } }
    const setting = { app, target, page: resource.kind, location: spot?.location, facts }
    const addressOf = (url: string) =>
      isConnectApp(app) ? fillUrl(url, app, facts) : frameUrl(fillUrl(url, app, facts), resource)
    return app.modules.map((module) => ({
      module: {
        ...module,
        id: `${key}/${module.key}`,
        url: addressOf(module.url),
        installation: id,
        app: { key, name, icon, permissions, authentication },
        spot,
      },
      hidden: whyHidden(module, setting),
    }))
  }

  const weightOf = ({ module }: Verdict) => module.weight ?? DEFAULT_WEIGHT
  return oncePerApp(installations)
    .flatMap(judge)
    .sort((a, b) => weightOf(a) - weightOf(b))
}

/** The scripts and styles that go into every page that one user sees. */
export function userAppsFor(installations: Installation[], username: string): UserApp[] {
  return installations
    .filter(({ app }) => !incompatibilityOf(app))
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
  const rank = ({ target }: Installation) => TARGET_KINDS.indexOf(target)
  const chosen = new Map<string, Installation>()
  for (const installation of installations) {
    const rival = chosen.get(installation.app.key)
    if (!rival || rank(installation) < rank(rival)) chosen.set(installation.app.key, installation)
  }
  return [...chosen.values()]
}
