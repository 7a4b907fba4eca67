import { once } from 'node:events'
import { type AddressInfo, createServer } from 'node:net'
import { pipeline } from 'node:stream'
import { Client } from 'undici'
import { messageOf } from '../../../model/error.ts'
import { basicAuthOf } from '../../lib/outbound/basic-auth.ts'
import type { OutboundProxy } from '../../lib/outbound/proxy-settings.ts'

export interface Tunnel {
  port: number
  /** Why the proxy did not connect, which git cannot know. */
  refusal?: string
  close(): void
}

/**
 * Opens a port on 127.0.0.1 that leads through an HTTP proxy to `target`, an IP address and port.
 * git can only give such a proxy a hostname, which the proxy might resolve to another address.
 */
export async function openTunnel(proxy: OutboundProxy, target: string): Promise<Tunnel> {
  const controller = new AbortController()
  const headers = { host: target, 'proxy-authorization': basicAuthOf(proxy.url) }

  const server = createServer(async (socket) => {
    const client = new Client(proxy.url.origin)
    socket.on('error', () => {}).once('close', () => void client.destroy())
    try {
      const request = { origin: proxy.url.origin, path: target, headers, signal: controller.signal }
      const { statusCode, socket: upstream } = await client.connect(request)
      if (statusCode === 200) return void pipeline(socket, upstream, socket, () => {})
      upstream.on('error', () => {}).destroy()
      tunnel.refusal = `it refuses a tunnel to ${target}, with status ${statusCode}. The operator can allow that at the proxy, or list the host in NO_PROXY.`
    } catch (error) {
      tunnel.refusal = messageOf(error)
    }
    socket.destroy()
  })
  await once(server.listen({ port: 0, host: '127.0.0.1', signal: controller.signal }), 'listening')
  const { port } = server.address() as AddressInfo
  const tunnel: Tunnel = { port, close: () => controller.abort() }
  return tunnel
}
