import type { Json } from '../protocol/json.ts'
import { bridgeError } from './errors.ts'

const KIND = 'oriel:authorized'
const POLL_MS = 300

/**
 * Runs OAuth in a popup, as the consent page cannot be framed. The popup must end on a page of this
 * frame's origin that calls `finishAuthorization`: the two share no cookies. Call it from a click.
 */
export function authorize<Result = Json>(url: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const popup = open(url, '_blank', 'popup,width=520,height=680')
    if (!popup) throw bridgeError('popup-blocked', 'The browser blocked the sign-in window.')

    // This side closes the popup, so a closed one has no message on its way.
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

/** In the popup's last page: hands `result` to the frame that called `authorize`, and to no other site. */
export function finishAuthorization(result: Json): void {
  opener?.postMessage({ kind: KIND, result }, location.origin)
}
