import { once } from 'node:events'
import type { Server, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { setTimeout } from 'node:timers/promises'
import { createAdaptorServer } from '@hono/node-server'
import type { Hono } from 'hono'
import { limitUploadTime } from './upload-deadline.ts'
import { createWebSocketServer, WebSocketOnlyRequest } from './websockets.ts'

const GOING_AWAY = 1001

type App = Pick<Hono, 'fetch'>
export type Listener = Awaited<ReturnType<typeof listen>>

/** Listens at once, because an app needs its own address first. Requests wait for `serve`. */
export async function listen(port: number, host: string) {
  let serve: (app: App) => void = () => {}
  const ready = new Promise<App>((resolve) => {
    serve = resolve
  })
  const handlers = createTally()
  const answers = createTally<ServerResponse>()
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
  // Longer than proxies keep an idle connection, or they would reuse one as it closes.
  server.keepAliveTimeout = 75_000
  server.prependListener('request', (_, answer) => {
    if (!server.listening) answer.shouldKeepAlive = false
    answers.open.add(answer)
    answer.on('close', () => answers.end(answer))
  })
  await once(server.listen(port, host), 'listening')

  return {
    address: server.address() as AddressInfo,
    serve,
    countSockets: () => sockets.clients.size,
    /** Takes no new connection, gives answers `graceMs` to finish, and then cuts all that is left. */
    async close(graceMs: number): Promise<void> {
      server.close()
      for (const answer of answers.open) answer.shouldKeepAlive = false
      for (const socket of sockets.clients) socket.close(GOING_AWAY)
      await Promise.race([answers.ended(), setTimeout(graceMs, undefined, { ref: false })])
      server.closeAllConnections()
      for (const socket of sockets.clients) socket.terminate()
    },
    /** A handler runs on after its connection is cut, and may still use the store. */
    handlersEnded: handlers.ended,
  }
}

/** Things that are under way, and a way to wait until there are none. */
function createTally<Item>() {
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
