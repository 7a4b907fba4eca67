/** A token bucket, which starts full. */
export function createTokenBucket(burst: number, perSecond: number) {
  let tokens = burst
  let refilledAt = performance.now()
  /** Returns 0 if `cost` was spent, or else the seconds to wait. A negative cost is a refund. */
  return function spend(cost: number): number {
    const now = performance.now()
    tokens = Math.min(burst, tokens + ((now - refilledAt) / 1000) * perSecond)
    refilledAt = now
    if (cost > tokens) return (cost - tokens) / perSecond
    tokens -= cost
    return 0
  }
}

export type TokenBucket = ReturnType<typeof createTokenBucket>
