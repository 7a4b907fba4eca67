import { isProtectedPath } from '../../../model/address.ts'
import type { UserApp } from '../../../model/page.ts'
import {
  asksForSafeMode,
  EARLY_STYLE,
  mediaFor,
  styleAttributes,
} from '../../../model/user-assets.ts'
import { scriptJson } from '../../lib/http/script-json.ts'

const MAX_WAIT_MS = 1000

/**
 * The script that has a page first drawn with the viewer's user stylesheets. It is empty if the page
 * loads none. The injector later takes over the links that it makes.
 *
 * Plain `<link>` tags would not do. A browser waits for those without a limit, and the only way to
 * end that wait is to remove them, which abandons their downloads.
 */
export function earlyStylesScript(userApps: UserApp[], url: URL, nonce: string): string {
  if (asksForSafeMode(url) || isProtectedPath(url.pathname)) return ''
  const links = userApps
    .flatMap(({ assets }) => assets.filter(({ type }) => type === 'style'))
    .map((asset) => ({ ...styleAttributes(asset), media: mediaFor(asset, url.pathname) }))
  if (links.length === 0) return ''
  const values = scriptJson([links, EARLY_STYLE, MAX_WAIT_MS])
  return `<script nonce="${nonce}">window.orielEarlyStyles = (${loadStyles})(...${values})</script>`
}

/**
 * Runs in the browser, from its source text, so it can use nothing else in this file. It settles
 * when the page may be drawn.
 *
 * The links go after `<head>`, and so after the shell's CSS. `blocking` keeps the previous page on
 * screen meanwhile. Firefox lacks it, and shows an empty page instead.
 */
async function loadStyles(links: Record<string, string>[], marker: string, maxWaitMs: number) {
  const root = document.documentElement
  const awaited = new Map<Element, Promise<void>>()
  for (const attributes of links) {
    const link = document.createElement('link')
    for (const [name, value] of Object.entries(attributes)) link.setAttribute(name, value)
    link.setAttribute(marker, '')
    const ended = new Promise<void>((resolve) => {
      link.onload = link.onerror = (event) => {
        if (link.hasAttribute(marker)) link.setAttribute(marker, (event as Event).type)
        resolve()
      }
    })
    if (link.media === 'all') {
      link.setAttribute('blocking', 'render')
      awaited.set(link, ended)
    }
    root.append(link)
  }
  if (!('blocking' in HTMLLinkElement.prototype)) root.style.opacity = '0'
  await new Promise((resolve) => {
    setTimeout(resolve, maxWaitMs)
    void Promise.all(awaited.values()).then(resolve)
  })
  for (const link of awaited.keys()) link.removeAttribute('blocking')
  root.style.opacity = ''
}
