const DEADLINE_MS = 20_000

export const downloadList = (url: string) =>
  fetch(url, { signal: AbortSignal.timeout(DEADLINE_MS) })
