import type { Json, JsonInput } from '../protocol/json.ts'
import { bridgeError } from './errors.ts'
import { createTicket, readFromRelay, sendByRelay } from './relay.ts'

const KIND = 'oriel:authorized'
/** Oriel's own pages post this in a popup, and then warn with any other message before they leave. */
const STAYS = 'oriel:stays'
const POLL_MS = 1000
/** How often the relay is asked about a popup that is out of reach: for 15 minutes. */
const MAX_POLLS = 900
/** A viewer who has been back in this frame for so many polls has given such a popup up. */
const MAX_POLLS_IN_FOCUS = 10

/**
 * Runs OAuth in a popup, because a consent page cannot be framed. Call it from a click, or the
 * browser blocks the popup. The popup shares no cookies with the frame, so it must end on a page of
 * the frame's origin that passes the result to `finishAuthorization`.
 *
 * Rejects with the code `popup-blocked`, or with `cancelled` if the viewer closes the popup. On
 * another site's page, browsers do not tell that from a popup that has only lost its opener, so
 * `cancelled` comes once the viewer has been back in the frame for 10 seconds, or after 15 minutes.
 * Keep your sign-in button enabled while it waits.
 *
 * A popup that has lost its opener sends its result, of up to 64 kB, through Oriel's relay. For that,
 * the app must be on HTTPS or `localhost`, and any `connect-src` must list Oriel. Leave the frame's
 * `window.name` alone, and the popup's `sessionStorage` entry `oriel:authorized`.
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

    let ticket: string | undefined
    try {
      // The popup's first, blank document has this origin. What it stores outlasts the opener.
      ticket = popup.sessionStorage[KIND] = createTicket()
    } catch {
      // There is no relay or no storage, so only the opener can get a result.
    }

    // A page that sends `Cross-Origin-Opener-Policy` makes the popup look closed while it is open.
    // It is closed for certain only if it ended on a page of this origin, or one that said it stays.
    let stays = false
    let polls = 0
    let pollsInFocus = 0
    const timer = setInterval(async () => {
      if (!popup.closed) return
      try {
        stays ||= !!popup.location.host
      } catch {
        // The page is another origin's.
      }
      // Even a popup that is closed for certain may have left its result in the relay.
      const message = ticket && (await readFromRelay(ticket).catch(() => {}))
      pollsInFocus = document.hasFocus() ? pollsInFocus + 1 : 0
      if (message) finish(message)
      else if (!ticket || stays || ++polls > MAX_POLLS || pollsInFocus >= MAX_POLLS_IN_FOCUS) {
        stop()
        reject(bridgeError('cancelled', 'The sign-in window was closed.'))
      }
    }, POLL_MS)
    const onMessage = ({ source, origin, data }: MessageEvent) => {
      if (source !== popup) return
      stays = data === STAYS
      if (origin === location.origin && data?.kind === KIND) finish(data)
    }
    const finish = ({ result }: { result: Result }) => {
      stop()
      popup.close()
      resolve(result)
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
 * only if that frame has the same origin. The popup then closes, so do not close it yourself.
 */
export function finishAuthorization<Result>(result: JsonInput<Result>): void {
  const message = { kind: KIND, result }
  if (opener) {
    opener.postMessage(message, location.origin)
    return
  }
  const ticket: string | undefined = sessionStorage[KIND]
  delete sessionStorage[KIND]
  if (ticket) void sendByRelay(ticket, message).then(({ ok }) => ok && close())
}
