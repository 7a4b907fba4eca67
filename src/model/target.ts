import type { App, Module } from './app.ts'
import { hasUnknownBase } from './urls.ts'
import { describeBounds, HOST_VERSION, isWithin } from './version.ts'

/**
 * What a page is about: a repository, or a user's profile. `owner` is an account's name.
 *
 * @example
 * ```ts
 * const repo: Resource = { kind: 'repo', owner: 'acme', name: 'site' }
 * const profile: Resource = { kind: 'profile', owner: 'acme' }
 * ```
 */
export type Resource =
  { kind: 'repo'; owner: string; name: string } | { kind: 'profile'; owner: string }

/** What an installation binds an app to. `user` is always the person who is signed in. */
export type Target = Resource | { kind: 'account'; owner: string } | { kind: 'user' }
export type TargetKind = Target['kind']

/** A target as it is stored: by an id, which survives a rename. */
export interface TargetRef {
  kind: TargetKind
  id: string
}

/** The most specific comes first. */
export const TARGET_KINDS: TargetKind[] = ['repo', 'profile', 'account', 'user']

export function resourceName(resource: Resource): string {
  return resource.kind === 'repo' ? `${resource.owner}/${resource.name}` : resource.owner
}

/** The reverse of `resourceName`. */
export function resourceNamed(fullName: string): Resource {
  const slash = fullName.indexOf('/')
  return slash < 0
    ? { kind: 'profile', owner: fullName }
    : { kind: 'repo', owner: fullName.slice(0, slash), name: fullName.slice(slash + 1) }
}

/** Whether an app adds anything to any target. */
export const addsToTargets = ({ modules, assets, webhooks }: App) =>
  modules.length + assets.length + webhooks.length > 0

/** The part of an app that takes effect on one kind of target. */
export function contributionsTo(
  target: TargetKind,
  app: App,
): Pick<App, 'modules' | 'assets' | 'webhooks'> {
  if (target === 'user') {
    return { modules: app.personal ? app.modules : [], assets: app.assets, webhooks: [] }
  }
  const applies = ({ on }: { on: Resource['kind'] }) =>
    app.personal !== 'only' && (target === 'account' || on === target)
  const webhooks = app.webhooks.filter(applies)
  const isUsed = webhooks.length > 0 || app.modules.some(applies)
  const modules = app.modules.filter((module) => applies(module) || (isUsed && isOwnPage(module)))
  return { modules, assets: [], webhooks }
}

/** Whether a module is a page about the app itself, which every target of the app gets. */
export function isOwnPage({ location }: Pick<Module, 'location'>): boolean {
  return location === 'configure' || location === 'general'
}

const TARGET_NOUNS: Record<TargetKind, string> = {
  repo: 'a repository',
  profile: 'a profile',
  account: 'an account’s profile and repositories',
  user: 'your own pages',
}

const RUNTIME_NAMES = { php: 'PHP', python: 'Python' }

/** Why this host cannot run an app at all, or undefined if it can. */
export function incompatibilityOf({ name, runtime, hostVersion }: App): string | undefined {
  if (runtime) {
    return `${name} is written in ${RUNTIME_NAMES[runtime]} and does not run in a browser, so it cannot be enabled.`
  }
  if (hostVersion && !isWithin(HOST_VERSION, hostVersion)) {
    return `${name} needs Oriel ${describeBounds(hostVersion)}, and this is Oriel ${HOST_VERSION}.`
  }
  return undefined
}

/** Why an app cannot be enabled on a kind of target, or undefined if it can. */
export function whyNotInstallable(
  target: TargetKind,
  app: App,
  hostOrigin: string,
): string | undefined {
  const incompatibility = incompatibilityOf(app)
  if (incompatibility) return incompatibility
  if (app.personal === 'only' && target !== 'user') {
    return `${app.name} is personal: each user enables it for their own pages.`
  }
  const { modules, assets, webhooks } = contributionsTo(target, app)
  // An app that only calls the API has no modules, only a lifecycle callback.
  const isForApi = app.lifecycle?.installed && (target === 'repo' || target === 'account')
  if (modules.length + assets.length + webhooks.length === 0 && !isForApi) {
    if (app.routes) return `${app.name} is a page of its own, which each user installs.`
    return `${app.name} adds nothing to ${TARGET_NOUNS[target]}.`
  }
  if ([...modules, ...assets, ...webhooks].some(({ url }) => hasUnknownBase(url))) {
    return `${app.name} does not say where it is hosted. Its publisher must register it by URL.`
  }
  const insecure = [...modules, ...assets].find(({ url }) => url.startsWith('http:'))
  if (insecure && hostOrigin.startsWith('https:')) {
    return `${app.name} loads ${insecure.url} over plain http, which browsers block on an HTTPS site.`
  }
  return undefined
}
