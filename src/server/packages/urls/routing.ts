import { posix } from 'node:path'
import { decodeSegment } from '../../../model/address.ts'
import type { App } from '../../../model/app.ts'
import type { PackageRoute } from '../../../model/package.ts'
import { addsToTargets } from '../../../model/target.ts'

/** What a request's path leads to. `file` is relative to the package. */
export interface RouteMatch {
  file: string
  isIndex: boolean
  isPublic: boolean
}

/** Anyone who sees a page sees its tabs, so an app that adds to pages is public by default. */
function routesOf(app: App): PackageRoute[] {
  if (app.routes?.length) return app.routes
  return [{ path: '/', folder: '/', index: 'index.html', public: addsToTargets(app) }]
}

const split = (path: string) => path.split('/').filter(Boolean)

/** Decodes a path's segments. Returns undefined if one is hidden or could leave the folder. */
export function safeSegmentsOf(path: string): string[] | undefined {
  const names = split(path).map(decodeSegment)
  return names.some((name) => /^\.(?!well-known$)|[/\\\0]/.test(name)) ? undefined : names
}

/** The route with the most matching whole segments wins. */
export function matchRoute(app: App, names: string[]): RouteMatch | undefined {
  const [route] = routesOf(app)
    .filter(({ path }) => split(path).every((name, index) => name === names[index]))
    .sort((a, b) => split(b.path).length - split(a.path).length)
  if (!route) return undefined
  const rest = names.slice(split(route.path).length).join('/')
  const file = posix.join(route.folder, rest || (route.index ?? ''))
  const isIndex = !!route.index && file === posix.join(route.folder, route.index)
  return { file, isIndex, isPublic: route.public }
}

/** The package's file that a URL in its descriptor names. Undefined for a full URL. */
export function fileAt(url: string | undefined): string | undefined {
  if (!url || URL.canParse(url)) return undefined
  return safeSegmentsOf(new URL(url, 'http://package/').pathname)?.join('/')
}

/** The files that the host's own pages load: images, and a user app's scripts and styles. */
export function filesShownByHost({ icon, screenshots = [], modules, assets }: App): string[] {
  const urls = [icon, ...screenshots, ...modules.map((module) => module.icon)]
  return [...urls, ...assets.map(({ url }) => url)].flatMap((url) => fileAt(url) ?? [])
}

/** The path at which an app opens as a page. An app that only adds to other pages has none. */
export function frontPageOf(app: App): string | undefined {
  if (!app.routes?.length && addsToTargets(app)) return undefined
  const pages = routesOf(app).filter(({ index }) => index)
  return (pages.find(({ path }) => path === '/') ?? pages.find((page) => !page.public) ?? pages[0])
    ?.path
}
