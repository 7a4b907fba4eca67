import { MAX_URL_LENGTH } from '../../model/limits.ts'
import {
  isHttp,
  parseUrl,
  resolveKeepingPlaceholders,
  sharesCookiesWithHost,
  UNKNOWN_BASE_URL,
} from '../../model/urls.ts'
import type { Draft, Path } from '../draft.ts'
import type { ReadOptions } from '../options.ts'
import { quote } from '../report.ts'

/** An app can do without a link or an image. A frame must also be foreign. */
type Use = 'base' | 'link' | 'image' | 'resource' | 'frame'

const USES: Record<string, Use> = {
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

/** Resolves each of the app's URLs and reports those that are unusable or unsafe. */
export function checkUrls(draft: Draft, options: ReadOptions): void {
  const host = options.hostUrl ? new URL(options.hostUrl) : undefined
  let base = options.sourceUrl

  function check(path: Path, written: string, use: Use): void {
    const about = (problem: string) => `${problem} (${quote(written)})`
    const isDispensable = use === 'link' || use === 'image'
    const fail = (code: string, problem: string, hint: string, isFatal = !isDispensable) =>
      draft[isFatal ? 'refuse' : 'reject'](path, code, about(problem), hint)

    const href = resolveKeepingPlaceholders(written, base)
    const url = href ? parseUrl(href) : undefined
    if (!href || !url) {
      const isRelative = parseUrl(written, UNKNOWN_BASE_URL)?.origin === UNKNOWN_BASE_URL
      if (isRelative && options.allowRelativeUrls) return
      if (isRelative && use === 'image' && draft.isForeign) {
        const problem = about('is a file of the package, so it cannot be shown')
        draft.report.warn(draft.locate(path), 'relative-url', problem, 'Register the app by URL.')
        draft.leaveOut(path)
      } else fail('invalid-url', 'is not a full URL', USE_HTTPS, false)
    } else if (!isHttp(url)) {
      const isFatal =
        url.protocol.endsWith('script:') || (!isDispensable && url.protocol !== 'mailto:')
      fail('unsafe-url', 'is not an http(s) URL', USE_HTTPS, isFatal)
    } else if (url.username || url.password) {
      fail('unsafe-url', 'holds a user name or password', 'Remove them: descriptors are public.')
    } else if (/[{}]/.test(url.host)) {
      const hint = 'Placeholders belong in the path, the query or the fragment.'
      fail('invalid-url', 'has a placeholder in its host name', hint, false)
    } else if (use === 'frame' && host && sharesCookiesWithHost(url, host)) {
      const hint =
        'Serve the page from another hostname: on this one it could use the viewer’s cookies.'
      fail('frame-on-host', 'points at the host itself', hint)
    } else {
      if (use !== 'link' && use !== 'base' && url.protocol === 'http:') {
        const hint = 'A host on HTTPS can use only https URLs.'
        draft.report.warn(draft.locate(path), 'plain-http', about('uses plain http'), hint)
      }
      draft.set(path, href)
      if (use === 'base') base = href
    }
  }

  for (const [pattern, use] of Object.entries<Use>({ baseUrl: 'base', ...USES })) {
    // A longer one is reported with the shapes.
    const urls = draft.texts(pattern).filter(([, written]) => written.length <= MAX_URL_LENGTH)
    for (const [path, written] of urls) check(path, written, use)
  }
}
