import { randomUUID } from 'node:crypto'
import type { HttpBindings } from '@hono/node-server'
import type { MiddlewareHandler } from 'hono'
import { routePath } from 'hono/route'
import { log } from '../lib/log.ts'
import type { Env } from './router.ts'

const ID_HEADER = 'x-request-id'
const USABLE_ID = /^[\w.=-]{1,128}$/
const TICKET = /(?<=^\/api\/.*\/files\/)eyJ[^/]+/

export type OnResponse = (
  labels: { method: string; route: string; status: number },
  seconds: number,
) => void

/** Gives each request an id, or keeps the one from a proxy, and logs the response. */
export function observe(onResponse?: OnResponse): MiddlewareHandler<Env> {
  return async (c, next) => {
    const start = performance.now()
    const given = c.req.header(ID_HEADER)
    const requestId = given && USABLE_ID.test(given) ? given : randomUUID()
    c.set('requestId', requestId)
    // Setting the header on Node's response covers every route. A WebSocket has no `outgoing`.
    const { outgoing } = c.env as Partial<HttpBindings>
    outgoing?.setHeader(ID_HEADER, requestId)
    await next()

    const elapsed = performance.now() - start
    // The query is left out, as it may hold a code or a token. So is a file's ticket.
    const { method } = c.req
    const path = c.req.path.replace(TICKET, 'TICKET')
    const { status } = c.res
    const user = c.get('viewer')?.username
    const ms = Math.round(elapsed * 10) / 10
    log.info({ requestId, method, path, status, ms, user }, 'request')
    onResponse?.({ method, route: routePath(c), status }, elapsed / 1000)
  }
}
