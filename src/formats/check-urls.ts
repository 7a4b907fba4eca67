import type { App } from '../model/app.ts'
import { isHttp, parseUrl, sharesCookiesWithHost } from '../model/urls.ts'
import type { Draft, Path, ReadOptions } from './draft.ts'
import { quote, type Report } from './report.ts'

/** A link is only ever clicked; the others are loaded, and a frame must also be foreign. */
type Use = 'link' | 'resource' | 'frame'

/** Resolves each of the app's URLs and reports those that are unusable or unsafe. */
export function checkUrls(app: App, draft: Draft, report: Report, options: ReadOptions): App {
  const host = options.hostUrl ? new URL(options.hostUrl) : undefined

  function check(written: string, path: Path, use: Use, base: string | undefined): string {
    const url = parseUrl(written, base)
    const complain = (severity: 'error' | 'warn', code: string, problem: string, hint: string) => {
      const { offset, name } = draft.locate(path)
      report[severity](offset, code, `${name} ${problem}: ${quote(written)}.`, hint)
    }
    if (!url) {
      complain('error', 'invalid-url', 'is not a full URL', 'Start it with https://.')
    } else if (!isHttp(url)) {
      complain('error', 'unsafe-url', 'is not an http(s) URL', 'Start it with https://.')
    } else if (url.username || url.password) {
      complain('error', 'unsafe-url', 'holds a user name or password', 'Descriptors are public.')
    } else if (use === 'frame' && host && sharesCookiesWithHost(url, host)) {
      complain(
        'error',
        'frame-on-host',
        'points at the host itself',
        'Serve the page from another hostname: on this one it could use the viewer’s cookies.',
      )
    } else if (use !== 'link' && url.protocol === 'http:') {
      complain('warn', 'plain-http', 'uses plain http', 'A host on HTTPS can use only https URLs.')
    }
    return url?.href ?? written
  }

  const baseUrl = app.baseUrl && check(app.baseUrl, ['baseUrl'], 'link', options.sourceUrl)
  const base = baseUrl ?? options.sourceUrl
  const checkAll = <Item extends { url: string }>(list: string, items: Item[], use: Use) =>
    items.map((item, index) => ({ ...item, url: check(item.url, [list, index, 'url'], use, base) }))

  return {
    ...app,
    baseUrl,
    website: app.website && check(app.website, ['website'], 'link', base),
    icon: app.icon && check(app.icon, ['icon'], 'resource', base),
    modules: checkAll('modules', app.modules, 'frame'),
    assets: checkAll('assets', app.assets, 'resource'),
    webhooks: checkAll('webhooks', app.webhooks, 'resource'),
  }
}
