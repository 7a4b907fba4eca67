import { type ForgeResource, resourceName } from './resource.ts'
import { encodePath } from './urls.ts'

/** First path segments that can never be an account's name. */
export const RESERVED_NAMES = new Set(
  '- api !api 2.0 apps assets sdk embed site intents notifications registry nextcloud atlassian-connect .well-known'.split(
    ' ',
  ),
)

/** What a page's address says about the apps on it. */
export interface PageAddress {
  resource?: ForgeResource
  /** The open app tab: its `app/module` id, and the app's own route within it. */
  tab?: { id: string; route: string }
  /** Whether this is the resource's front page, which shows its panels. */
  isOverview: boolean
}

export function parseAddress(url: { pathname: string; search: string; hash: string }): PageAddress {
  const segments = url.pathname.slice(1).split('/')
  const [owner, name, section, app, module] = segments.slice(0, 5).map(decodeSegment)
  if (!owner || RESERVED_NAMES.has(owner)) return { isOverview: false }

  const resource: ForgeResource =
    name && name !== '-' ? { kind: 'repo', owner, name } : { kind: 'profile', owner }
  if (section !== 'apps' || !app || !module) {
    return { resource, isOverview: !section && name !== '-' }
  }
  const route = `/${segments.slice(5).join('/')}${url.search}${url.hash}`
  return { resource, tab: { id: `${app}/${module}`, route }, isOverview: false }
}

/** Whether a page handles credentials or is the console. Such a page is loaded afresh, without user apps. */
export function isProtectedPath(pathname: string): boolean {
  return /^\/-\/(sign-in|oauth|setup|join|reset|password|admin)(\/|$)/.test(pathname)
}

/** The sign-in page, which then leads back to `page`. */
export function signInPath(page: { pathname: string; search: string }): string {
  return `/-/sign-in?next=${encodeURIComponent(page.pathname + page.search)}`
}

export function resourcePath(resource: ForgeResource): string {
  return `/${encodePath(resourceName(resource))}`
}

export function tabPath(resource: ForgeResource, moduleId: string, route = '/'): string {
  const tab = `${sectionsPath(resource)}/apps/${moduleId}`
  return tab + normalizeRoute(route).replace(/^\/(?=$|[?#])/, '')
}

export function appSettingsPath(resource: ForgeResource): string {
  return `${sectionsPath(resource)}/settings/apps`
}

/** Resolves dot segments within the route alone, so that no route can climb out of its tab. */
export function normalizeRoute(route: string): string {
  const { pathname, search, hash } = new URL(`http://tab/${route.replace(/^\//, '')}`)
  return pathname + search + hash
}

/** A profile's sections are under `/-`, so that they cannot clash with a repository's name. */
function sectionsPath(resource: ForgeResource): string {
  return resourcePath(resource) + (resource.kind === 'profile' ? '/-' : '')
}

export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}
