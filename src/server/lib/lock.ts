const queues = new Map<string, Promise<unknown>>()

/** Runs `work` after all earlier work on the same `key` in this process has ended. */
export function withLock<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const result = (queues.get(key) ?? Promise.resolve()).then(work)
  const last = result
    .catch(() => {})
    .then(() => {
      if (queues.get(key) === last) queues.delete(key)
    })
  queues.set(key, last)
  return result
}
