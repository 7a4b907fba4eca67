export const SECOND = 1000
export const MINUTE = 60 * SECOND
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** The time `ms` from now, in the ISO 8601 form that the store uses. */
export function fromNow(ms = 0): string {
  return new Date(Date.now() + ms).toISOString()
}
