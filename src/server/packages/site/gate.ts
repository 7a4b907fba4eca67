import type { Context } from 'hono'
import { html } from 'hono/html'
import { ENTRY_CODE_MESSAGE } from '../../../model/entry.ts'
import { OrielError } from '../../../model/error.ts'
import { parseUrl } from '../../../model/urls.ts'
import type { Deps } from '../../core/deps.ts'
import { SECOND } from '../../lib/time.ts'
import { originOfSite } from '../urls/origins.ts'
import { inlineScript, sendBuiltInPage } from './built-in-page.ts'
import { siteCookie } from './cookies.ts'
import { findSecret, issueSecret, LIFETIME_MS, spendSecret } from './secrets.ts'
import type { Site } from './sites.ts'

/** On the host this path issues a code, and on a site it exchanges a code for the cookie. */
export const ENTRY_PATH = '/-/enter'

/**
 * Guards a package's private pages. The host's session cookie does not reach a package's origin, so
 * a browser gets in by these steps:
 *
 * 1. It requests a private page without the site's cookie, and gets the `challenge`.
 * 2. It gets a code from the host, where the viewer is signed in (`entry-routes.ts`). A window is
 *    redirected to the host and back. A frame asks the top page by `postMessage`, or opens a popup
 *    if the top page is not the shell. The code works once, for one site, within a minute. It goes
 *    only to that site's own origin, so no other app can read it.
 * 3. `enter` exchanges the code for a cookie on the site's origin, and the page is loaded again.
 *    On a secure origin the cookie is partitioned, so blocking third-party cookies does no harm.
 * 4. With the cookie, a user package's private index page is served with a token in it
 *    (`serve.ts`). The app sends that token to the host's API, to act for its owner.
 *
 * The cookie and the token each last a day. All three secrets end with the viewer's session.
 */
export function createGate({ store, settings }: Deps<'store' | 'settings'>) {
  const cookie = siteCookie(settings, 'oriel_site')

  async function findGrant(c: Context, site: Site) {
    const secret = cookie.read(c)
    const grant = secret ? await findSecret(store, 'cookie', secret) : undefined
    return grant?.site === site.name ? grant : undefined
  }

  /** The response to a request for a private file that lacks the cookie. */
  function challenge(c: Context, site: Site) {
    const { pathname, search } = new URL(c.req.url)
    const origin = originOfSite(settings, site.name)
    const viaHost = (path: string) =>
      `${settings.origin}${ENTRY_PATH}?${new URLSearchParams({ url: origin + path })}`
    const destination = c.req.header('sec-fetch-dest') ?? 'document'
    if (destination === 'document') return c.redirect(viaHost(pathname + search))
    if (destination !== 'iframe') throw new OrielError('unauthenticated', 'This file is private.')

    const data = {
      host: settings.origin,
      ask: ENTRY_CODE_MESSAGE,
      entry: ENTRY_PATH,
      popup: viaHost(ENTRY_PATH),
    }
    const body = html`<main hidden><h1>This page is private</h1>
      <p>Your browser has to show that you are signed in to Oriel.</p>
      <button type="button">Continue</button></main>${inlineScript(waitForCode, data)}`
    return sendBuiltInPage(c, 'Private page', body)
  }

  async function enter(c: Context, site: Site) {
    const { code, to } = c.req.query()
    if (!code) return c.body(null, (await findGrant(c, site)) ? 204 : 401)
    // A popup passes the code to its opener, as a cookie set here would be in another partition.
    if (to === ENTRY_PATH) {
      const script = inlineScript(sendToOpener, { type: ENTRY_CODE_MESSAGE, code })
      return sendBuiltInPage(c, 'Signed in', script)
    }

    const grant = await spendSecret(store, 'code', code)
    if (grant?.site !== site.name)
      throw new OrielError('unauthenticated', 'The code has expired, or was already used.')
    cookie.write(c, await issueSecret(store, 'cookie', grant), LIFETIME_MS.cookie / SECOND)
    if (!to) return c.body(null, 204)
    const origin = originOfSite(settings, site.name)
    const next = parseUrl(to, origin)
    return c.redirect(next?.origin === origin ? next.href : origin)
  }

  return { findGrant, challenge, enter }
}

/** Runs in the frame. It asks the top page for a code, and offers a popup if none comes. */
function waitForCode(options: Record<'host' | 'ask' | 'entry' | 'popup', string>) {
  const { host, ask, entry, popup } = options
  const main = document.querySelector('main') as HTMLElement
  const askTop = () => top?.postMessage(ask, host)
  // Keep asking, because the shell's scripts may not have loaded yet.
  const asking = setInterval(askTop, 500)
  askTop()
  setTimeout(() => main.removeAttribute('hidden'), 2000)
  main.querySelector('button')?.addEventListener('click', () => open(popup, '', 'popup'))

  addEventListener('message', async ({ origin, data }) => {
    if (![host, location.origin].includes(origin) || data?.type !== ask) return
    clearInterval(asking)
    if (!data.code) return main.removeAttribute('hidden')
    await fetch(`${entry}?code=${data.code}`, { method: 'POST' })
    if ((await fetch(entry)).ok) return location.reload()
    main.textContent = 'Your browser refuses the cookie that this private page needs.'
    main.removeAttribute('hidden')
  })
}

function sendToOpener(message: { type: string; code: string }) {
  opener?.postMessage(message, location.origin)
  close()
}
