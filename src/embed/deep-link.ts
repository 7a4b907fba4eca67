import type { OpenTab } from '../host/page/tabs.ts'
import { encodePath } from '../model/urls.ts'

/** The product gives an app's tab no path of its own, so it rides on the query or the fragment. */
export type UrlPart = 'search' | 'hash'

const PARAMETER = 'oriel'

export function linkedTab(part: UrlPart): OpenTab | undefined {
  const link = new URLSearchParams(location[part].slice(1)).get(PARAMETER) ?? ''
  const [, id, route] = /^([^/]+\/[^/]+)(.*)$/s.exec(link) ?? []
  return id ? { id, route: route || '/' } : undefined
}

/** This page's address with a tab in it. The page's own parameters stay as they were written. */
export function linkTo(part: UrlPart, id: string, route = '/'): string {
  const url = new URL(location.href)
  const others = url[part]
    .slice(1)
    .split('&')
    .filter((pair) => pair && !pair.startsWith(`${PARAMETER}=`))
  url[part] = [...others, `${PARAMETER}=${encodePath(route === '/' ? id : id + route)}`].join('&')
  return url.href
}
