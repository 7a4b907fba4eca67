import type { MiddlewareHandler } from 'hono'

/** Keeps third-party bytes from ever acting as a page of the host's origin. */
export const UNTRUSTED_CONTENT_HEADERS = {
  'x-content-type-options': 'nosniff',
  'content-security-policy':
    "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
}

/** An API's responses depend on the caller, so no shared cache may keep them. */
export const apiHeaders: MiddlewareHandler = (c, next) => {
  c.header('cache-control', 'private, no-cache')
  c.header('x-content-type-options', 'nosniff')
  return next()
}
