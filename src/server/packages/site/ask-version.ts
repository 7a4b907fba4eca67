import type { Context } from 'hono'
import { MODULE_URL_MESSAGE } from '../../../model/entry.ts'
import { inlineScript, sendBuiltInPage } from './built-in-page.ts'
import type { Site } from './sites.ts'

/**
 * Answers a frame that wants a page such as `/about` while installations run different versions.
 * Only its host knows which is the frame's own, and a guess could run code that no admin accepted.
 */
export function askHostForVersion(c: Context, { app, packageId }: Site) {
  const script = inlineScript(goToVersion, { ask: MODULE_URL_MESSAGE, guess: `/-/${packageId}/` })
  return sendBuiltInPage(c, app.name, script)
}

/** Runs in the frame. `guess` is for a frame whose parent is not a host. */
function goToVersion({ ask, guess }: Record<'ask' | 'guess', string>) {
  function go(moduleUrl = '') {
    clearTimeout(waiting)
    const root = /\/-\/[\da-f]{24}\//.exec(moduleUrl)?.[0] ?? guess
    const url = root + location.href.slice(location.origin.length + 1)
    if (window.navigation?.activation?.navigationType === 'replace') return location.replace(url)
    // The SDK takes a page's address as its route, unless the page has replaced another.
    history.replaceState(null, '', url)
    location.reload()
  }
  // Only a page of the app itself can be seen around the frame, and it will not answer.
  const waiting = setTimeout(go, frameElement ? 0 : 10_000)
  addEventListener('message', ({ source, data }) => {
    if (source === parent && data?.type === ask) go(data.url)
  })
  parent.postMessage(ask, '*')
}
