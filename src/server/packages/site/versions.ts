import type { Context } from 'hono'
import { splitVersion } from '../../../model/package-paths.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { isNavigation } from '../../lib/http/route-page.ts'
import { askHostForVersion } from './ask-version.ts'
import { siteCookie } from './cookies.ts'
import { findSite, findVersions, type Site } from './sites.ts'

/**
 * Decides which version of a catalog app a request is for. All versions share one origin, and a
 * bundler's default is to ask for `/assets/…`, which names none of them. While there are several,
 * such a file comes from the first of these that has it:
 *
 * 1. the version in the referrer's path, unless the page's router has moved it;
 * 2. the version whose page this browser opened last, which a cookie holds;
 * 3. the catalog's version, then any other in use, and then those that were replaced.
 *
 * So a name with a hash always finds its own content. A name that two versions share does too,
 * unless the browser has both open, keeps no cookie, or loaded the page before the update came.
 */
export function createVersionChooser({ store, settings }: Deps<'store' | 'settings'>) {
  const cookie = siteCookie(settings, 'oriel_version')

  async function choose(
    c: Context,
    name: string,
    hasFile: (site: Site) => Promise<boolean>,
  ): Promise<Site | undefined> {
    const { version } = splitVersion(new URL(c.req.url).pathname)
    if (version) return findSite(store, name, version)
    const listed = await findSite(store, name)
    if (listed?.ownerId) return listed

    const { inUse, replaced } = await findVersions(store, name)
    // A replaced version serves the pages that are open, and starts no new one.
    const ids = isNavigation(c) ? inUse : [...inUse, ...replaced]
    if (ids.every((id) => id === listed?.packageId)) return listed

    const referred = splitVersion(parseUrl(c.req.header('referer') ?? '')?.pathname ?? '').version
    let first: Site | undefined
    for (const id of new Set([referred, cookie.read(c), listed?.packageId, ...ids])) {
      const site = id && ids.includes(id) && (await findSite(store, name, id))
      if (!site) continue
      if (await hasFile(site)) return site
      first ??= site
    }
    return first
  }

  /**
   * Notes that the browser opens a page of `site`, for the files that the page will ask for. If a
   * frame names no version and several are in use, it returns the step that finds out which instead.
   */
  async function openPage(c: Context, site: Site): Promise<Response | undefined> {
    if (site.ownerId || !isNavigation(c)) return undefined
    const { inUse, replaced } = await findVersions(store, site.name)
    const { version } = splitVersion(new URL(c.req.url).pathname)
    if (!version && inUse.length > 1 && c.req.header('sec-fetch-dest') === 'iframe')
      return askHostForVersion(c, site)
    // With one version there is nothing to tell apart, so visitors get no cookie.
    if (inUse.length + replaced.length > 1) cookie.write(c, site.packageId)
    return undefined
  }

  return { choose, openPage }
}
