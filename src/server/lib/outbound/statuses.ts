import { STATUS_CODES } from 'node:http'
import { SECOND } from '../time.ts'
import type { OutboundResponse } from './client.ts'

/** Whether a status means that the server is busy or broken, so that a retry may succeed. */
export const isTransientStatus = (status: number) =>
  status >= 500 || [408, 425, 429].includes(status)

/** Describes the status of a POST's response to a person. */
export function describeStatus(status: number): string {
  const words = `${status} ${STATUS_CODES[status] ?? ''}`.trim()
  const isRedirect = [301, 302, 303, 307, 308].includes(status)
  return isRedirect ? `${words} (not followed: put the new address in the descriptor)` : words
}

/** The wait that `Retry-After` asks for, in milliseconds. The header holds seconds or a date. */
export function retryAfterMs({ headers }: OutboundResponse): number | undefined {
  const [value = ''] = [headers['retry-after'] ?? []].flat()
  if (/^\d+(\.\d+)?$/.test(value.trim())) return Number(value) * SECOND
  // The other server's clock may be wrong, so the wait is measured from its `Date` header.
  const wait = parseDate(value) - (parseDate(String(headers.date)) || Date.now())
  return wait > 0 ? wait : undefined
}

/** HTTP's asctime date format ends in the year and names no time zone, but it is in GMT. */
const parseDate = (text: string) => Date.parse(text.trim().replace(/:\d\d \d{4}$/, '$& GMT'))
