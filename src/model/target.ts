import type { App, Module } from './app.ts'
import { isConnectApp } from './connect-app.ts'
import { FORGE } from './forge.ts'
import { own } from './records.ts'
import type { ForgeResource } from './resource.ts'
import { hasUnknownBase } from './url-templates.ts'
import { describeBounds, HOST_VERSION, isWithin } from './version.ts'

/** What an installation binds an app to in the forge. `user` is the person who is signed in. */
export type Target = ForgeResource | { kind: 'account'; owner: string } | { kind: 'user' }

/**
 * The kind of one of the forge's targets, `PRODUCT/KIND` for a declared product's resource, or
 * `everywhere` for the operator's target, which stands for every resource.
 */
export type TargetKind = Target['kind'] | 'everywhere' | `${string}/${string}`

/** A target as it is stored: by an id, which survives a rename. */
export interface TargetRef {
  kind: TargetKind
  id: string
}

/** The forge's kinds of target. The most specific comes first. */
export const TARGET_KINDS: Target['kind'][] = ['repo', 'profile', 'account', 'user']

export const declaredTargetKind = (product: string, kind: string): TargetKind =>
  `${product}/${kind}`

/** The product and the kind of a declared product's target. Undefined for one of the forge's. */
export function declaredPartsOf(target: TargetKind): { product: string; kind: string } | undefined {
  const [product = '', kind] = target.split('/')
  return kind ? { product, kind } : undefined
}

/** Whether an app adds anything to any target. */
export const addsToTargets = ({ modules, assets, webhooks }: App) =>
  modules.length + assets.length + webhooks.length > 0

/** The part of an app that takes effect on one kind of target. */
export function contributionsTo(
  target: TargetKind,
  app: App,
): Pick<App, 'modules' | 'assets' | 'webhooks'> {
  const isEverywhere = target === 'everywhere'
  if (app.product) {
    const applies = ({ on }: { on: string }) => isEverywhere || target === `${app.product}/${on}`
    const { modules, webhooks } = app
    return { modules: modules.filter(applies), assets: [], webhooks: webhooks.filter(applies) }
  }
  if (target === 'user') {
    return { modules: app.personal ? app.modules : [], assets: app.assets, webhooks: [] }
  }
  const applies = ({ on }: { on: string }) =>
    app.personal !== 'only' && (isEverywhere || target === 'account' || on === target)
  const webhooks = app.webhooks.filter(applies)
  const isUsed = webhooks.length > 0 || app.modules.some(applies)
  const modules = app.modules.filter((module) => applies(module) || (isUsed && isOwnPage(module)))
  return { modules, assets: [], webhooks }
}

/**
 * Whether a module is a page about the app itself, which every target of the app gets. One that is
 * declared on a repository is not: only there can it be told of one, while every page has an owner.
 */
export function isOwnPage({ on, location }: Pick<Module, 'on' | 'location'>): boolean {
  return on !== 'repo' && (location === 'configure' || location === 'general')
}

const TARGET_NOUNS: Record<string, string> = {
  repo: 'a repository',
  profile: 'a profile',
  account: 'an account’s profile and repositories',
  user: 'your own pages',
  everywhere: 'any resource',
}

/** What people call a resource of one of the kinds in an app's product. */
export const nounOf = ({ surface }: Pick<App, 'surface'>, kind: string) =>
  (surface ? own(surface.nouns, kind) : own(FORGE.resources, kind)?.noun) ?? kind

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
  const declared = declaredPartsOf(target)
  if (target === 'everywhere' && isConnectApp(app)) {
    return `${app.name} is a Connect app, which has to be installed on each repository or account.`
  }
  if (target !== 'everywhere' && app.product !== declared?.product) {
    const product = app.surface?.productName ?? app.product ?? FORGE.name
    return `${app.name} is an app for ${product}, and can be enabled only there.`
  }
  if (app.personal === 'only' && target !== 'user') {
    return `${app.name} is personal: each user enables it for their own pages.`
  }
  const { modules, assets, webhooks } = contributionsTo(target, app)
  // An app that only calls the API has no modules, only a lifecycle callback.
  const isForApi = app.lifecycle?.installed && (target === 'repo' || target === 'account')
  if (modules.length + assets.length + webhooks.length === 0 && !isForApi) {
    if (app.routes) return `${app.name} is a page of its own, which each user installs.`
    const place = declared ? `this ${nounOf(app, declared.kind)}` : TARGET_NOUNS[target]
    return `${app.name} adds nothing to ${place}.`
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
