import { messageOf, OrielError } from '../model/error.ts'
import { createSend, type Send } from './http.ts'
import { takePreloadHint } from './preload-hint.ts'

const RENEWAL_DEADLINE_MS = 20_000
/** A new token makes an element call again. Were each one stale, that would never end. */
const MIN_TOKEN_AGE_MS = 1000

/** What a product's page calls the registry with. */
export interface Credentials {
  token?: string | null
  /**
   * Is called for the first token if there is none, and for a new one when the token expires. If it
   * fails or takes over 20 seconds, the frames stay, and it is called again later.
   */
  renewToken?(): Promise<string>
}

/** Calls the registry with the holder's token, or anonymously. An expired token is renewed once. */
export function sendWithToken(baseUrl: string, currentHolder: () => Credentials): Send {
  const send = createSend(baseUrl, (url, init) => fetchAs(currentHolder(), url, init))
  let renewal: Promise<void> | undefined
  let renewedAt = 0
  function renew(holder: Credentials) {
    renewal ??= newToken(holder)
      .then((token) => {
        holder.token = token
        renewedAt = Date.now()
      })
      .finally(() => {
        renewal = undefined
      })
    return renewal
  }

  return async (...call) => {
    const holder = currentHolder()
    if (holder.renewToken && !holder.token) await renew(holder)
    const token = holder.token
    return send<never>(...call).catch(async (error: OrielError) => {
      if (error.code !== 'token-expired' || !holder.renewToken) throw error
      if (holder.token === token && Date.now() - renewedAt > MIN_TOKEN_AGE_MS) await renew(holder)
      return send<never>(...call)
    })
  }
}

/**
 * Frames wait for a page's modules. An `Authorization` header would make the browser send a preflight
 * first, so that one call has its token in a form. It is in the URL, and so in proxies' logs, only
 * if the page has put it there itself, in a preload hint.
 */
function fetchAs({ token }: Credentials, url: string, init: RequestInit): Promise<Response> {
  if (!url.includes('/v1/modules?'))
    return fetch(url, {
      ...init,
      headers: { ...init.headers, ...(token && { authorization: `Bearer ${token}` }) },
    })
  const hint = takePreloadHint(token ? `${url}&token=${token}` : url)
  if (hint || !token) return fetch(hint ?? url, init)
  return fetch(url, { ...init, method: 'POST', body: new URLSearchParams({ token }) })
}

/** Whatever goes wrong in the product's callback is a passing fault, and never a refusal. */
async function newToken(holder: Credentials): Promise<string | null> {
  try {
    const deadline = new Promise<never>((_, reject) =>
      setTimeout(reject, RENEWAL_DEADLINE_MS, 'It did not answer.'),
    )
    const token = (await Promise.race([holder.renewToken?.(), deadline]))?.trim()
    // During an outage, a callback may well return the text of an error page.
    if (token && !/^[\w-]+\.[\w-]+\.[\w-]+$/.test(token)) throw 'Its answer is not a token.'
    return token || null
  } catch (cause) {
    throw new OrielError('unavailable', `renewToken failed. ${messageOf(cause)}`, {}, { cause })
  }
}

/**
 * Returns the token's subject, which stays the same when the token is renewed, so that frames
 * survive a renewal. The signature is not checked here, since the registry has accepted the token.
 */
export function viewerOfToken(token: Credentials['token']): string | undefined {
  const claims = token?.split('.')[1]?.replaceAll('-', '+').replaceAll('_', '/')
  return claims && JSON.parse(atob(claims)).sub
}
