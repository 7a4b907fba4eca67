export interface Semaphore {
  /** Waits for a place, in order of asking. False if none came free within `patienceMs`. */
  acquire(patienceMs?: number): Promise<boolean>
  release(): void
}

/** A semaphore. */
export function createSemaphore(count: number): Semaphore {
  const waiting = new Set<() => void>()
  let free = count
  return {
    async acquire(patienceMs) {
      if (free > 0) {
        free--
        return true
      }
      return new Promise((resolve) => {
        const admit = () => leave(true)
        const timer = patienceMs && setTimeout(() => leave(false), patienceMs)
        function leave(isAdmitted: boolean): void {
          clearTimeout(timer)
          waiting.delete(admit)
          resolve(isAdmitted)
        }
        waiting.add(admit)
      })
    },
    release() {
      const [admitNext] = waiting
      if (admitNext) admitNext()
      else free++
    },
  }
}
