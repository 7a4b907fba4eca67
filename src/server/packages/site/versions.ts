import type { Context } from 'hono'
import { parseUrl } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { siteCookie } from './cookies.ts'
import { findSite, findVersionsInUse, type Site } from './sites.ts'

/** Splits `/-/PACKAGE/rest` into the id of a version and a path in it. Other paths name none. */
export function splitVersion(pathname: string): { version?: string; path: string } {
  const [, version, path = pathname] = /^\/-\/([\da-f]{24})(\/.*)$/.exec(pathname) ?? []
  return { version, path }
}

/**
 * Decides which version of a catalog app a request is for. All versions share one origin, and a
 * bundler's default is to ask for `/assets/…`, which names none of them. While an update is held,
 * such a file comes from the first of these that has it:
 *
 * 1. the version in the referrer's path, unless the page's router has moved it;
 * 2. the version whose page this browser opened last, which a cookie holds;
 * 3. the catalog's version, and then any other in use.
 *
 * So a name with a hash always finds its own content. A name that two versions share does too,
 * unless the browser has both open, keeps no cookie, or loaded the page before the update came.
 */
export function createVersionChooser({ store, settings }: Deps<'store' | 'settings'>) {
  const cookie = siteCookie(settings, 'oriel_version')

  return async function chooseVersion(
    c: Context,
    name: string,
    hasFile: (site: Site) => Promise<boolean>,
  ): Promise<Site | undefined> {
    const { version } = splitVersion(new URL(c.req.url).pathname)
    if (version) {
      const isPage = ['iframe', 'document'].includes(c.req.header('sec-fetch-dest') ?? '')
      // With one version in use there is nothing to tell apart, so visitors get no cookie.
      if (isPage && (await findVersionsInUse(store, name)).length > 1) cookie.write(c, version)
      return findSite(store, name, version)
    }

    const listed = await findSite(store, name)
    const inUse = listed?.ownerId ? [] : await findVersionsInUse(store, name)
    if (inUse.every((id) => id === listed?.packageId)) return listed

    const referred = splitVersion(parseUrl(c.req.header('referer') ?? '')?.pathname ?? '').version
    const ranked = new Set([referred, cookie.read(c), listed?.packageId, ...inUse])
    let first: Site | undefined
    for (const id of ranked) {
      const site = id && inUse.includes(id) && (await findSite(store, name, id))
      if (!site) continue
      if (await hasFile(site)) return site
      first ??= site
    }
    return first
  }
}
