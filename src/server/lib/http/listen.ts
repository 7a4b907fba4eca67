import { once } from 'node:events'
import type { Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { createAdaptorServer } from '@hono/node-server'
import type { Hono } from 'hono'
import { limitUploadTime } from './upload-deadline.ts'
import { createWebSocketServer, WebSocketOnlyRequest } from './websockets.ts'

const GOING_AWAY = 1001

type RequestHandler = Pick<Hono, 'fetch'>
export type Listener = Awaited<ReturnType<typeof listen>>

/** Listens at once, since building the app needs the port. Requests wait for `serve`. */
export async function listen(port: number, host: string) {
  let serve: (app: RequestHandler) => void = () => {}
  const ready = new Promise<RequestHandler>((resolve) => {
    serve = resolve
  })
  const handlers = createTracker()
  const responses = createTracker<ServerResponse>()
  const sockets = createWebSocketServer()
  const server = createAdaptorServer({
    async fetch(request, env) {
      handlers.open.add(request)
      try {
        return await (await ready).fetch(request, env)
      } finally {
        handlers.end(request)
      }
    },
    websocket: { server: sockets },
    serverOptions: { IncomingMessage: WebSocketOnlyRequest },
  }) as Server
  limitUploadTime(server)
  // This outlasts the idle timeout of proxies, which could otherwise reuse a closing connection.
  server.keepAliveTimeout = 75_000
  server.prependListener('request', (_, response) => {
    if (!server.listening) response.shouldKeepAlive = false
    responses.open.add(response)
    response.on('close', () => responses.end(response))
  })
  await once(server.listen(port, host), 'listening')

  return {
    address: server.address() as AddressInfo,
    serve,
    countSockets: () => sockets.clients.size,
    /** Stops listening, gives responses `graceMs` to finish, and then closes every connection. */
    async close(graceMs: number): Promise<void> {
      server.close()
      for (const response of responses.open) response.shouldKeepAlive = false
      for (const socket of sockets.clients) socket.close(GOING_AWAY)
      await Promise.race([responses.ended(), setTimeout(graceMs, undefined, { ref: false })])
      server.closeAllConnections()
      for (const socket of sockets.clients) socket.terminate()
    },
    /** Waits for the handlers, which may still use the store after their connections close. */
    handlersEnded: handlers.ended,
  }
}

/** Tracks the items that are in progress, and lets a caller wait until there are none. */
function createTracker<Item>() {
  const open = new Set<Item>()
  const waiting: (() => void)[] = []
  return {
    open,
    end(item: Item): void {
      open.delete(item)
      if (open.size === 0) for (const resolve of waiting.splice(0)) resolve()
    },
    async ended(): Promise<void> {
      if (open.size > 0) await new Promise<void>((resolve) => waiting.push(resolve))
    },
  }
}
