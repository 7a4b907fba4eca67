import { once } from 'node:events'
import { createServer, request as forward } from 'node:http'
import { connect } from 'node:net'
import { pipeline } from 'node:stream'

/**
 * @typedef {{ url: string, status?: number, bytes: number, start: number, end?: number }} Exchange
 * @typedef {Awaited<ReturnType<typeof startNetwork>>} Network
 */

const LOOPBACK = '127.0.0.1'

/**
 * The proxy through which the browser reaches every site, so that all get the same delay.
 * It also sees the requests of every frame, with no debugger attached to any.
 */
export async function startNetwork() {
  /** @type {Map<string | undefined, number>} */
  const upstreams = new Map()
  /** @type {Exchange[]} */
  let exchanges = []
  let delayMs = 0

  const server = createServer((request, response) => {
    const { method, url: path, headers } = request
    /** @type {Exchange} */
    const exchange = { url: `${headers.host?.split(':')[0]}${path}`, bytes: 0, start: Date.now() }
    exchanges.push(exchange)
    response.on('close', () => Object.assign(exchange, { end: Date.now() }))
    const port = upstreams.get(headers.host)
    if (!port) return void response.writeHead(404).end()

    setTimeout(() => {
      const outgoing = forward({ host: LOOPBACK, port, method, path, headers }, (answer) => {
        exchange.status = answer.statusCode
        response.writeHead(answer.statusCode ?? 502, answer.headers)
        pipeline(answer, response, () => {})
        answer.on('data', (chunk) => {
          exchange.bytes += chunk.length
        })
      })
      outgoing.on('error', () => response.destroy())
      request.pipe(outgoing)
    }, delayMs)
  })

  server.on('upgrade', ({ method, url, headers }, socket) => {
    const port = upstreams.get(headers.host)
    if (!port) return void socket.destroy()
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
    const upstream = connect(port, LOOPBACK)
    setTimeout(() => upstream.write(`${method} ${url} HTTP/1.1\r\n${lines.join('')}\r\n`), delayMs)
    pipeline(socket, upstream, socket, () => {})
  })

  const port = await listen(server)
  return {
    /** @param {string} site */
    originOf: (site) => `http://${site}.localhost:${port}`,
    /** @type {(origin: string, upstreamPort: number) => void} */
    route: (origin, upstreamPort) => void upstreams.set(new URL(origin).host, upstreamPort),
    /**
     * Forgets the exchanges so far.
     * @param {number} nextDelayMs
     */
    reset(nextDelayMs) {
      delayMs = nextDelayMs
      exchanges = []
    },
    exchanges: () => exchanges,
    close: () => server.close().closeAllConnections(),
  }
}

/**
 * Listens on a free loopback port, and gives it.
 * @param {import('node:net').Server} server
 */
export async function listen(server) {
  await once(server.listen(0, LOOPBACK), 'listening')
  return /** @type {import('node:net').AddressInfo} */ (server.address()).port
}
