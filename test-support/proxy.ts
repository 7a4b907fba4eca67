import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { connect } from 'node:net'
import { pipeline } from 'node:stream'

/**
 * A forward proxy on loopback, for which every host is `127.0.0.1:port`. `asked` lists what it was
 * asked for. `refuse(request)` may give a status to answer with, or 'hang'.
 */
export async function startProxy(onEnd, port, refuse = (_request) => undefined) {
  const asked = []
  const sockets = new Set()
  function judge(incoming) {
    asked.push(`${incoming.method} ${incoming.url}`)
    return refuse(incoming)
  }

  const server = createServer((incoming, answer) => {
    const refusal = judge(incoming)
    if (refusal) return answer.writeHead(refusal).end()
    const { 'proxy-authorization': _, ...headers } = incoming.headers
    const { pathname, search } = new URL(incoming.url)
    const { method } = incoming
    const onward = request({ host: '127.0.0.1', port, path: pathname + search, method, headers })
    onward.on('response', (got) => got.pipe(answer.writeHead(got.statusCode, got.headers)))
    pipeline(incoming, onward, () => {})
  })
  server.on('connection', (socket) => sockets.add(socket))
  server.on('connect', (incoming, socket) => {
    socket.on('error', () => {})
    const refusal = judge(incoming)
    if (refusal === 'hang') return
    if (refusal) return socket.end(`HTTP/1.1 ${refusal} Refused\r\n\r\n`)
    socket.write('HTTP/1.1 200 OK\r\n\r\n')
    pipeline(socket, connect(port, '127.0.0.1'), socket, () => {})
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onEnd(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return { host: `127.0.0.1:${server.address().port}`, asked }
}
