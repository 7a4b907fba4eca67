import type { MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { OrielError } from '../../../model/error.ts'

/** Refuses an oversized body on its declared length, or as soon as a streamed one passes it. */
export function limitBody(maxBytes: number): MiddlewareHandler {
  const message = `The body is over the limit of ${maxBytes / 1024 / 1024} MB.`
  const limit = bodyLimit({
    maxSize: maxBytes,
    onError() {
      throw new OrielError('too-large', message)
    },
  })
  // A GET has no body, and asking for it would build the whole of a lazy request.
  return (c, next) => (c.req.method === 'GET' ? next() : limit(c, next))
}
