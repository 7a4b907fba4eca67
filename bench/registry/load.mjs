// A load generator on bare sockets, which leaves the processors to the server.
import { connect } from 'node:net'

const CONNECTIONS = 50

/** Sends `requests` round and round, one at a time on each connection. Gives the answers a second. */
export async function rateOf(origin, requests, seconds) {
  const { host, port } = new URL(origin)
  const messages = requests.map(({ path, cookie }) =>
    Buffer.from(
      `GET ${path} HTTP/1.1\r\nHost: ${host}\r\n${cookie ? `Cookie: ${cookie}\r\n` : ''}\r\n`,
    ),
  )
  const start = performance.now()
  let sent = 0

  const keepBusy = () =>
    new Promise((resolve, reject) => {
      const socket = connect({ host: '127.0.0.1', port: Number(port), noDelay: true })
      const send = () => socket.write(messages[sent++ % messages.length])
      let received = ''
      socket.on('connect', send).on('error', reject)
      socket.on('close', () => reject(new Error(`${origin} closed a connection.`)))
      socket.setEncoding('latin1').on('data', (chunk) => {
        received += chunk
        const bodyStart = received.indexOf('\r\n\r\n') + 4
        if (bodyStart < 4) return
        if (!received.startsWith('HTTP/1.1 200')) socket.destroy(new Error(received))
        const [, length] = /content-length: (\d+)/i.exec(received) ?? []
        if (received.length < bodyStart + Number(length)) return
        received = ''
        if (performance.now() - start < seconds * 1000) send()
        else resolve(socket.end())
      })
    })

  await Promise.all(Array.from({ length: CONNECTIONS }, keepBusy))
  return sent / ((performance.now() - start) / 1000)
}
