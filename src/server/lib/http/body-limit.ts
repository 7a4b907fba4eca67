import type { MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { OrielError } from '../../../model/error.ts'

/** Refuses an oversized body by its declared length, or once a stream passes the limit. */
export function limitBody(maxBytes: number): MiddlewareHandler {
  const size = maxBytes < 2 ** 20 ? `${maxBytes / 2 ** 10} kB` : `${maxBytes / 2 ** 20} MB`
  const message = `The body is over the limit of ${size}.`
  const limit = bodyLimit({
    maxSize: maxBytes,
    onError() {
      throw new OrielError('too-large', message)
    },
  })
  // A GET has no body, and asking for one would make Hono's adapter build a full `Request`.
  return (c, next) => (c.req.method === 'GET' ? next() : limit(c, next))
}
