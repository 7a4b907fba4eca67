import { randomUUID } from 'node:crypto'
import { Hono } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { LRUCache } from 'lru-cache'
import * as oauth from 'openid-client'

/** Signs viewers in at Oriel. The tab gets a session of this app's; Oriel's token stays here. */
export function createSignIn({ host, client, origin }) {
  const tokens = new LRUCache({ max: 10_000 })
  const callback = `${origin}/callback`
  const routes = new Hono()

  // Both run in the popup, whose cookies the tab's frame cannot see.
  routes.get('/sign-in', async (c) => {
    const verifier = oauth.randomPKCECodeVerifier()
    setCookie(c, 'verifier', verifier, { httpOnly: true, sameSite: 'Lax', maxAge: 600 })
    return c.redirect(
      oauth.buildAuthorizationUrl(client, {
        redirect_uri: callback,
        scope: 'account',
        code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
      }),
    )
  })

  routes.get('/callback', async (c) => {
    const answer = new URL(new URL(c.req.url).search, callback)
    const granted = await oauth
      .authorizationCodeGrant(client, answer, { pkceCodeVerifier: getCookie(c, 'verifier') })
      .catch(() => undefined)
    const session = granted ? randomUUID() : null
    if (granted) tokens.set(session, granted.access_token)
    deleteCookie(c, 'verifier')
    return c.html(`<!doctype html><title>Signing in</title>You can close this window.
      <script src="${host}/sdk/v1.js"></script>
      <script>Oriel.finishAuthorization(${JSON.stringify(session)})</script>`)
  })

  /** Asks Oriel every time, so that a lost right or a revoked grant counts at once. */
  async function mayRead(c, repo) {
    const token = tokens.get(c.req.header('x-session'))
    if (!token) return false
    const path = repo.split('/').map(encodeURIComponent).join('/')
    const response = await fetch(`${host}/!api/1.0/privileges/${path}`, {
      headers: { authorization: `Bearer ${token}` },
    })
    const privileges = await response.json().catch(() => [])
    return response.ok && privileges[0]?.repo === repo
  }

  return { routes, mayRead }
}
