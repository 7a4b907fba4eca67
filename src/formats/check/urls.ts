import { MAX_URL_LENGTH } from '../../model/limits.ts'
import { resolveKeepingPlaceholders, UNKNOWN_BASE_URL } from '../../model/url-templates.ts'
import { isHttp, parseUrl, sharesCookiesWithHost } from '../../model/urls.ts'
import type { Draft, Path } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { quote } from '../report.ts'

/** A foreign app survives a bad link or image. A frame must not be on the host's hostname. */
type UrlRole = 'base' | 'link' | 'image' | 'resource' | 'frame'

const URL_ROLES: Record<string, UrlRole> = {
  website: 'link',
  'links.*.url': 'link',
  'terms.url': 'link',
  icon: 'image',
  'screenshots.*': 'image',
  'modules.*.icon': 'image',
  'modules.*.url': 'frame',
  'assets.*.url': 'resource',
  'webhooks.*.url': 'resource',
  'lifecycle.*': 'resource',
  postInstallRedirect: 'resource',
}
const USE_HTTPS = 'Start it with https://.'
const GIVE_A_BASE =
  'If you host the app, set "baseUrl" to its https:// address. To have Oriel host its files, run "oriel publish".'

/** Resolves each of the app's URLs and reports those that are unusable or unsafe. */
export function checkUrls(draft: Draft, options: ReadOptions): void {
  const host = options.hostUrl ? new URL(options.hostUrl) : undefined
  let base = options.sourceUrl

  function check(path: Path, written: string, role: UrlRole): void {
    const about = (problem: string) => `${problem} (${quote(written)})`
    const isCosmetic = role === 'link' || role === 'image'
    const fail = (code: string, problem: string, hint: string, isFatal = !isCosmetic) =>
      draft[isFatal ? 'error' : 'errorOrOmit'](path, code, about(problem), hint)

    const href = resolveKeepingPlaceholders(written, base)
    const url = href ? parseUrl(href) : undefined
    if (!href || !url) {
      const isRelative = parseUrl(written, UNKNOWN_BASE_URL)?.origin === UNKNOWN_BASE_URL
      if (isRelative && options.allowRelativeUrls) return
      if (isRelative && role === 'image' && draft.isForeign) {
        const problem = about('is a file of the package, so it cannot be shown')
        draft.report.warn(draft.locate(path), 'relative-url', problem, 'Register the app by URL.')
        draft.omit(path)
      } else fail('invalid-url', 'is not a full URL', isRelative ? GIVE_A_BASE : USE_HTTPS, false)
    } else if (!isHttp(url)) {
      const isFatal =
        url.protocol.endsWith('script:') || (!isCosmetic && url.protocol !== 'mailto:')
      fail('unsafe-url', 'is not an http(s) URL', USE_HTTPS, isFatal)
    } else if (url.username || url.password) {
      fail('unsafe-url', 'holds a user name or password', 'Remove them: descriptors are public.')
    } else if (/[{}]/.test(url.host)) {
      const hint = 'Placeholders belong in the path, the query or the fragment.'
      fail('invalid-url', 'has a placeholder in its host name', hint, false)
    } else if (role === 'frame' && host && sharesCookiesWithHost(url, host)) {
      const hint =
        'Serve the page from another hostname: on this one it could use the viewer’s cookies.'
      fail('frame-on-host', 'points at the host itself', hint)
    } else {
      if (role !== 'link' && role !== 'base' && url.protocol === 'http:') {
        const hint = 'A host on HTTPS can use only https URLs.'
        draft.report.warn(draft.locate(path), 'plain-http', about('uses plain http'), hint)
      }
      draft.set(path, href)
      if (role === 'base') base = href
    }
  }

  for (const [pattern, role] of Object.entries<UrlRole>({ baseUrl: 'base', ...URL_ROLES })) {
    // `checkShape` reports a URL that is too long.
    const urls = draft.texts(pattern).filter(([, written]) => written.length <= MAX_URL_LENGTH)
    for (const [path, written] of urls) check(path, written, role)
  }
}
