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

export function limitRate(limits: RateLimits, trustedProxies: string[]): MiddlewareHandler<Env> {
  const limiters = {
    reads: createLimiter(limits.reads, 'reads'),
    writes: createLimiter(limits.writes, 'writes'),
  }
  return (c, next) => {
    const kind = isRead(c) ? 'reads' : 'writes'
    if (limits[kind] > 0 && c.req.path !== HEALTH_PATH)
      limiters[kind](c, callerOf(c, trustedProxies))
    return next()
  }
}

export function callerOf(c: Context<Env>, trustedProxies: string[]): string {
  const { viewer, app } = c.var
  // An app has a bucket for each user, apart from that user's own, so none can drain another.
  if (app) return `${app.appId} ${app.user?.id}`
  return viewer?.id || clientAddress(c, trustedProxies)
}

/**
 * Makes a function that counts a request against `key`, and throws if that is over the limit. A
 * minute's requests may be used at once, and are earned back evenly. `what` names them in the error.
 */
export function createLimiter(perMinute: number, what: string) {
  const buckets = new LRUCache<string, TokenBucket>({ max: MAX_CALLERS })
  return (c: Context, key: string): void => {
    const spend = buckets.get(key) ?? createTokenBucket(perMinute, perMinute / 60)
    buckets.set(key, spend)
    const wait = Math.ceil(spend(1))
    if (wait === 0) return
    c.header('retry-after', String(wait))
    throw new OrielError(
      'rate-limited',
      `You are over the limit of ${perMinute} ${what} a minute. Try again in ${wait} s.`,
    )
  }
}
