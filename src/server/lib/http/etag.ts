import type { Context } from 'hono'
import { etag, RETAINED_304_HEADERS } from 'hono/etag'

/** Adds an ETag, and answers 304 if it matches. A weak tag survives a proxy's compression. */
export const revalidate = etag({
  weak: true,
  retainedHeaders: [...RETAINED_304_HEADERS, 'access-control-allow-origin'],
})

export const matchesEtag = (c: Context, tag: string) =>
  c.req.header('if-none-match')?.includes(tag.slice(2)) ?? false
