export function createSemaphore(count: number) {
  const waiting = new Set<() => void>()
  let free = count
  return {
    /** Waits for a permit, first come first served. False if none came free within `timeoutMs`. */
    async acquire(timeoutMs?: number): Promise<boolean> {
      if (free > 0) {
        free--
        return true
      }
      return new Promise((resolve) => {
        const admit = () => leave(true)
        const timer = timeoutMs && setTimeout(() => leave(false), timeoutMs)
        function leave(isAdmitted: boolean): void {
          clearTimeout(timer)
          waiting.delete(admit)
          resolve(isAdmitted)
        }
        waiting.add(admit)
      })
    },
    release(): void {
      const [admitNext] = waiting
      if (admitNext) admitNext()
      else free++
    },
  }
}

export type Semaphore = ReturnType<typeof createSemaphore>
