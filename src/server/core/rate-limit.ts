import type { Context, MiddlewareHandler } from 'hono'
import { LRUCache } from 'lru-cache'
import { OrielError } from '../../model/error.ts'
import { createTokenBucket, type TokenBucket } from '../../model/token-bucket.ts'
import { clientAddress } from '../lib/http/client-address.ts'
import { type Env, isRead } from './router.ts'
import type { RateLimits } from './settings.ts'

const MAX_CALLERS = 50_000
/** A load balancer must never be told that a healthy process is over a limit. */
const HEALTH_PATH = '/api/v1/health'

/** A caller may use a minute's requests at once, and earns them back evenly. */
export function limitRate(limits: RateLimits, trustedProxies: string[]): MiddlewareHandler<Env> {
  const buckets = new LRUCache<string, TokenBucket>({ max: MAX_CALLERS })

  function callerOf(c: Context<Env>): string {
    const { viewer, app } = c.var
    // An app has a bucket for each user, apart from that user's own, so none can drain another.
    if (app) return `${app.appId} ${app.user?.id}`
    return viewer?.id || clientAddress(c, trustedProxies)
  }

  return (c, next) => {
    const kind = isRead(c) ? 'reads' : 'writes'
    const limit = limits[kind]
    if (limit === 0 || c.req.path === HEALTH_PATH) return next()

    const key = `${kind} ${callerOf(c)}`
    const spend = buckets.get(key) ?? createTokenBucket(limit, limit / 60)
    buckets.set(key, spend)
    const wait = Math.ceil(spend(1))
    if (wait === 0) return next()
    c.header('retry-after', String(wait))
    throw new OrielError(
      'rate-limited',
      `You are over the limit of ${limit} ${kind} a minute. Try again in ${wait} s.`,
    )
  }
}
