export interface Places {
  /** Waits for a place, in order of asking. False if none came free within `patienceMs`. */
  take(patienceMs?: number): Promise<boolean>
  giveBack(): void
}

/** A semaphore. */
export function createPlaces(count: number): Places {
  const waiting = new Set<() => void>()
  let free = count
  return {
    async take(patienceMs) {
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
    giveBack() {
      const [admitNext] = waiting
      if (admitNext) admitNext()
      else free++
    },
  }
}
