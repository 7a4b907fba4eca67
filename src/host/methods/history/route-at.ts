import { splitVersion } from '../../../model/package-paths.ts'
import type { Frame } from '../../frame/frame.ts'

/**
 * The route that a page of the app stands for. The module's own page is `/`, and so is any HTML
 * file. Other paths count from the module's folder if they are in it, or else from the root of the
 * site or of the package's version.
 */
export function routeAt({ pathname, search, hash }: URL, frame: Frame): string {
  const home = new URL((frame.opener ?? frame).module.url).pathname
  const folder = home.replace(/[^/]*$/, '')
  const path = pathname.startsWith(folder)
    ? pathname.slice(folder.length - 1)
    : splitVersion(pathname).path
  return (pathname === home || /\.html?$/.test(pathname) ? '/' : path) + search + hash
}
