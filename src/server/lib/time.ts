export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** A time as the store keeps it, `ms` from now. */
export function fromNow(ms = 0): string {
  return new Date(Date.now() + ms).toISOString()
}
