import { IncomingMessage } from 'node:http'
import { WebSocketServer } from 'ws'
import { SECOND } from '../time.ts'

/** Proxies and load balancers cut a connection that is silent for as little as 30 s. */
const PING_MS = 25 * SECOND

/** This server pings its sockets, and drops any that has not answered by the next ping. */
export function createWebSocketServer(): WebSocketServer {
  return new WebSocketServer({ noServer: true, maxPayload: 1024 }).on('connection', (socket) => {
    let hasAnswered = true
    const timer = setInterval(() => {
      if (!hasAnswered) return socket.terminate()
      hasAnswered = false
      socket.ping()
    }, PING_MS)
    socket.on('pong', () => (hasAnswered = true))
    socket.on('close', () => clearInterval(timer))
  })
}

const offeringUpgrade = new WeakSet<IncomingMessage>()

/**
 * A request that upgrades only to a WebSocket. Any other offer, such as Java's `h2c`, is answered
 * over HTTP/1.1. Node sets `upgrade` and then reads it to decide; Node 20 has no
 * `shouldUpgradeCallback`.
 */
export class WebSocketOnlyRequest extends IncomingMessage {
  get upgrade(): boolean {
    if (!offeringUpgrade.has(this)) return false
    // Node closes the connection of a CONNECT, as long as it counts as an upgrade.
    if (this.method === 'CONNECT') return true
    return this.method === 'GET' && this.headers.upgrade?.toLowerCase() === 'websocket'
  }

  // The base constructor calls this, before a private field would exist.
  set upgrade(isOffered: boolean) {
    if (isOffered) offeringUpgrade.add(this)
  }
}
