import type { MiddlewareHandler } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import { OrielError } from '../../model/error.ts'

/** Refuses an oversized body on its declared length, or as soon as a streamed one passes it. */
export function limitBody(maxBytes: number): MiddlewareHandler {
  const message = `The body is over the limit of ${maxBytes / 1024 / 1024} MB.`
  return bodyLimit({
    maxSize: maxBytes,
    onError() {
      throw new OrielError('too-large', message)
    },
  })
}
