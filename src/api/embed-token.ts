import { messageOf, OrielError } from '../model/error.ts'
import { createSend, type Send } from './http.ts'

const RENEWAL_DEADLINE_MS = 20_000
/** A new token makes an element call again. Were each one stale, that would never end. */
const MIN_TOKEN_AGE_MS = 1000

/** What a product's page calls the registry with. */
export interface Credentials {
  token?: string | null
  /** Is called for the first token if there is none, and for a new one when the token expires. */
  renewToken?(): Promise<string>
}

/** Calls the registry with the holder's token, or anonymously. An expired token is renewed once. */
export function sendWithToken(baseUrl: string, currentHolder: () => Credentials): Send {
  const send = createSend(baseUrl, () => currentHolder().token)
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
