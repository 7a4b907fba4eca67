import { createSend, type Send } from '../api/http.ts'
import type { OrielError } from '../model/error.ts'

/** The script is at `BASE/embed/v1.js`, where the base may be a path of the page's own site. */
export const BASE_URL = import.meta.url.replace(/\/embed\/[^/]*$/, '')

export interface TokenHolder {
  token: string | null
  /** Is called for the first token if there is none, and for a new one when the token expires. */
  renewToken?(): Promise<string>
}

/** Calls the registry with the holder's token, or anonymously. An expired token is renewed once. */
export function connectRegistry(currentHolder: () => TokenHolder | undefined): Send {
  const send = createSend(BASE_URL, () => currentHolder()?.token)
  let renewal: Promise<void> | undefined
  function renew(holder: TokenHolder) {
    renewal ??= holder
      .renewToken?.()
      .then((token) => {
        holder.token = token
      })
      .finally(() => {
        renewal = undefined
      })
    return renewal
  }

  return async (...call) => {
    const holder = currentHolder()
    if (holder && !holder.token) await renew(holder)
    const token = holder?.token
    return send<never>(...call).catch(async (error: OrielError) => {
      if (error.code !== 'token-expired' || !holder?.renewToken) throw error
      if (holder.token === token) await renew(holder)
      return send<never>(...call)
    })
  }
}

/**
 * Returns the token's subject, which stays the same when the token is renewed, so that frames
 * survive a renewal. The signature is not checked here, since the registry has accepted the token.
 */
export function viewerOfToken(token: string | null): string | undefined {
  const claims = token?.split('.')[1]?.replaceAll('-', '+').replaceAll('_', '/')
  return claims && JSON.parse(atob(claims)).sub
}
