/** A token bucket, which starts full. */
export function createTokenBucket(burst: number, perSecond: number) {
  let left = burst
  let at = performance.now()
  /** Gives 0 if `cost` was spent, and otherwise the seconds until it could be. */
  return function spend(cost: number): number {
    const now = performance.now()
    left = Math.min(burst, left + ((now - at) / 1000) * perSecond)
    at = now
    if (cost > left) return (cost - left) / perSecond
    left -= cost
    return 0
  }
}

export type TokenBucket = ReturnType<typeof createTokenBucket>
