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
  const bucketOf = createBuckets({ burst: perMinute, perSecond: perMinute / 60 })
  const reason = `You are over the limit of ${perMinute} ${what} a minute.`
  return (c: Context, key: string): void => refuseOverLimit(c, bucketOf(key)(1), reason)
}

/** Makes a function that gives each key a token bucket of its own. */
export function createBuckets({ burst, perSecond }: { burst: number; perSecond: number }) {
  // With `max`, the cache would set aside room for all of them at the start.
  const buckets = new LRUCache<string, TokenBucket>({
    maxSize: MAX_CALLERS,
    sizeCalculation: () => 1,
  })
  return (key: string): TokenBucket => {
    const bucket = buckets.get(key) ?? createTokenBucket(burst, perSecond)
    buckets.set(key, bucket)
    return bucket
  }
}

/** Throws if a token bucket has answered with a time to wait. */
export function refuseOverLimit(c: Context, seconds: number, reason: string): void {
  const wait = Math.ceil(seconds)
  if (wait === 0) return
  c.header('retry-after', String(wait))
  throw new OrielError('rate-limited', `${reason} Try again in ${wait} s.`)
}
