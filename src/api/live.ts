import { createBackoff } from '../model/backoff.ts'
import { fieldsOf, type Resource } from '../model/resource.ts'

interface WatchOptions {
  token?(): string | null | undefined
  /** Is called when an installation's stored entries may have changed, also after a gap. */
  onStorage?(installation: string): void
}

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
  { token, onStorage }: WatchOptions = {},
): () => void {
  const url = new URL(`${hostUrl.replace(/^http/, 'ws')}/api/v1/live`)
  for (const [name, value] of Object.entries(resource ? fieldsOf(resource) : {}))
    if (value) url.searchParams.set(name, value)
  if (onStorage) url.searchParams.set('storage', '1')
  let socket: WebSocket
  const reconnect = createBackoff(open)

  function open() {
    // The token is sent as a subprotocol, because a WebSocket cannot set headers and a URL would
    // end up in logs.
    const bearer = token?.()
    socket = new WebSocket(url, bearer ? ['bearer', bearer] : [])
    socket.onmessage = ({ data }) => {
      reconnect.reset()
      const [notice, installation] = data.split(' ')
      if (notice === 'storage') onStorage?.(installation)
      else onChange()
    }
    socket.onclose = () => {
      reconnect.schedule()
      // The token may have expired, which only a call finds out, and then renews.
      if (bearer) onChange()
    }
  }
  open()
  // A socket may look open for minutes after the network has changed beneath it.
  addEventListener('online', onChange)

  return () => {
    reconnect.reset()
    removeEventListener('online', onChange)
    socket.onmessage = null
    socket.onclose = null
    // Closing a socket that is still connecting logs an error in the console.
    socket.onopen = () => socket.close()
    if (socket.readyState === WebSocket.OPEN) socket.close()
  }
}
