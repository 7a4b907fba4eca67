import type { OpenTab } from '../host/page/tabs.ts'
import { encodePath } from '../model/urls.ts'

/** The part of the URL that names the open tab, since the product gives a tab no path. */
export type UrlPart = 'search' | 'hash'

export const urlPartOf = (tabs: Element): UrlPart =>
  tabs.getAttribute('links') === 'fragment' ? 'hash' : 'search'

const PARAMETER = 'oriel'
/** Is on each link to an app's tab. */
export const LINK_ATTRIBUTE = 'data-oriel-tab'
/** Is on an `<oriel-tabs>` whose links lead to another page, so that no tab starts on this one. */
export const OPENS_ELSEWHERE_ATTRIBUTE = 'data-opens-elsewhere'

/** Returns the tab that this page's URL names, as in `?oriel=app/module/route`. */
export function linkedTab(part: UrlPart): OpenTab | undefined {
  const link = new URLSearchParams(location[part].slice(1)).get(PARAMETER) ?? ''
  const [, id, route] = /^([^/]+\/[^/]+)(.*)$/s.exec(link) ?? []
  return id ? { id, route: route || '/' } : undefined
}

/** Returns this page's URL with a tab in it. The page's own parameters keep their encoding. */
export function linkTo(part: UrlPart, id: string, route = '/'): string {
  const url = new URL(location.href)
  const link = `${PARAMETER}=${encodePath(route === '/' ? id : id + route)}`
  url[part] = [...ownParameters(url[part]), link].join('&')
  return url.href
}

/** Returns a URL without its tab, which leaves the product's own page. */
export function pageOf(href: string): string {
  const url = new URL(href)
  for (const part of ['search', 'hash'] as const) url[part] = ownParameters(url[part]).join('&')
  return url.href
}

const ownParameters = (part: string) =>
  part
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${PARAMETER}=`))
