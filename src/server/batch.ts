import { setImmediate } from 'node:timers/promises'

/**
 * Has those who ask about one key in one turn of the event loop share one look. It starts after
 * they have all asked, so none gets an answer that is older than its question.
 */
export function createBatcher<Result>() {
  const waiting = new Map<string, Promise<Result>>()
  return (key: string, look: () => Result | Promise<Result>): Promise<Result> => {
    const batch =
      waiting.get(key) ??
      setImmediate().then(() => {
        waiting.delete(key)
        return look()
      })
    waiting.set(key, batch)
    return batch
  }
}
