const BURST = 1000
const REFILL_PER_SECOND = 200

/** A token bucket. It belongs to the frame, so reloading buys a guest nothing. */
export class Allowance {
  #left = BURST
  #at = performance.now()

  spend(cost: number): boolean {
    const now = performance.now()
    this.#left = Math.min(BURST, this.#left + ((now - this.#at) / 1000) * REFILL_PER_SECOND)
    this.#at = now
    if (cost > this.#left) return false
    this.#left -= cost
    return true
  }
}
