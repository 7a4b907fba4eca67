const queues = new Map<string, Promise<unknown>>()

/** Runs `work` once all earlier work on the same `key`, such as a repository's id, has ended. */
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
