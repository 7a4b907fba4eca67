import { type Resource, resourceName } from '../model/target.ts'

const FIRST_RETRY_MS = 500
const MAX_RETRY_MS = 15_000

/**
 * Calls `onChange` when what the viewer sees of `resource` may have changed, and on every
 * (re)connection, to cover the gap before it. Returns a function that stops watching.
 *
 * This is a WebSocket because those do not count towards a browser's six connections per host,
 * which six open tabs with event streams would use up.
 */
export function watchChanges(
  hostUrl: string,
  resource: Resource | undefined,
  onChange: () => void,
  token?: () => string | null | undefined,
): () => void {
  const url = new URL(`${hostUrl.replace(/^http/, 'ws')}/api/v1/live`)
  if (resource) url.searchParams.set('resource', resourceName(resource))
  let socket: WebSocket
  let retry: ReturnType<typeof setTimeout> | undefined
  let retryMs = FIRST_RETRY_MS

  function open() {
    // The token is sent as a subprotocol, because a WebSocket cannot set headers and a URL would
    // end up in logs.
    const bearer = token?.()
    socket = new WebSocket(url, bearer ? ['bearer', bearer] : [])
    socket.onmessage = () => {
      retryMs = FIRST_RETRY_MS
      onChange()
    }
    socket.onclose = () => {
      // The jitter keeps all pages from reconnecting at once after the server restarts.
      retry = setTimeout(open, retryMs * (0.5 + Math.random()))
      retryMs = Math.min(retryMs * 2, MAX_RETRY_MS)
    }
  }
  open()

  return () => {
    clearTimeout(retry)
    socket.onmessage = null
    socket.onclose = null
    // Closing a socket that is still connecting logs an error in the console.
    socket.onopen = () => socket.close()
    if (socket.readyState === WebSocket.OPEN) socket.close()
  }
}
