import type { MiddlewareHandler } from 'hono'
import { OrielError } from '../model/error.ts'
import { isLoopbackName } from '../model/urls.ts'
import type { Deps } from '../server/core/deps.ts'
import { siteOf } from '../server/packages/urls/origins.ts'

/** Anyone can sign in to the demo, so other hostnames are refused, to stop DNS rebinding. */
export function loopbackOnly({ settings }: Deps<'settings'>): MiddlewareHandler {
  const own = new URL(settings.origin).hostname
  return (c, next) => {
    const { hostname } = new URL(c.req.url)
    const isLoopback = isLoopbackName(hostname) || hostname.endsWith('.localhost')
    if (hostname === own || siteOf(settings, c.req.url) || isLoopback) return next()
    throw new OrielError('forbidden', `The demo answers only at ${settings.origin}.`)
  }
}
