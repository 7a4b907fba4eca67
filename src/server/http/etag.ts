import { createHash } from 'node:crypto'
import type { Context } from 'hono'
import { etag, RETAINED_304_HEADERS } from 'hono/etag'

/** Tags a whole answer, and sends 304 for it. A weak tag survives a proxy's compression. */
export const revalidate = etag({
  weak: true,
  retainedHeaders: [...RETAINED_304_HEADERS, 'access-control-allow-origin'],
})

/** For an answer that is kept, and so need not be hashed each time. */
export const etagOf = (body: string) => `W/"${createHash('sha1').update(body).digest('base64url')}"`

export const clientHas = (c: Context, tag: string) =>
  c.req.header('if-none-match')?.includes(tag.slice(2)) ?? false
