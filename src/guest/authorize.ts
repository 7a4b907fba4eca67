import type { Json } from '../protocol/json.ts'
import { bridgeError } from './errors.ts'

const KIND = 'oriel:authorized'
const POLL_MS = 300

/**
 * Runs OAuth in a popup, because a consent page cannot be framed. Call it from a click, or the
 * browser blocks the popup. The popup shares no cookies with the frame, so it must end on a page of
 * the frame's origin that passes the result to `finishAuthorization`.
 *
 * Rejects with the code `popup-blocked`, or with `cancelled` if the viewer closes the popup.
 *
 * @example
 * ```ts
 * button.onclick = async () => {
 *   const { token } = await authorize<{ token: string }>('/oauth/start')
 *   await fetch('/api/issues', { headers: { authorization: `Bearer ${token}` } })
 * }
 * ```
 */
export function authorize<Result = Json>(url: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const popup = open(url, '_blank', 'popup,width=520,height=680')
    if (!popup) throw bridgeError('popup-blocked', 'The browser blocked the sign-in window.')

    // On success the frame closes the popup, so a popup that is found closed has sent no result.
    const timer = setInterval(() => {
      if (!popup.closed) return
      stop()
      reject(bridgeError('cancelled', 'The sign-in window was closed.'))
    }, POLL_MS)
    const onMessage = ({ source, origin, data }: MessageEvent) => {
      if (source !== popup || origin !== location.origin || data?.kind !== KIND) return
      stop()
      popup.close()
      resolve(data.result)
    }
    const stop = () => {
      clearInterval(timer)
      removeEventListener('message', onMessage)
    }
    addEventListener('message', onMessage)
  })
}

/**
 * Call this on the popup's last page. It passes `result` to the frame that called `authorize`, and
 * only if that frame has the same origin.
 */
export function finishAuthorization(result: Json): void {
  opener?.postMessage({ kind: KIND, result }, location.origin)
}
