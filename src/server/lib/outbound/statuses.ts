import { STATUS_CODES } from 'node:http'
import { SECOND } from '../time.ts'
import type { OutboundAnswer } from './client.ts'

/** The server is busy or broken for now, and has said nothing about the request itself. */
export const isPassingFault = (status: number) => status >= 500 || [408, 425, 429].includes(status)

/** The status of a POST's answer, for a person. */
export function describeStatus(status: number): string {
  const words = `${status} ${STATUS_CODES[status] ?? ''}`.trim()
  const isRedirect = [301, 302, 303, 307, 308].includes(status)
  return isRedirect ? `${words} (not followed: put the new address in the descriptor)` : words
}

/** The wait that `Retry-After` asks for, in milliseconds. It holds seconds or a date. */
export function retryAfterMs({ headers }: OutboundAnswer): number | undefined {
  const [value = ''] = [headers['retry-after'] ?? []].flat()
  if (/^\d+(\.\d+)?$/.test(value.trim())) return Number(value) * SECOND
  // The date is by the other server's clock, which may be wrong.
  const wait = parseDate(value) - (parseDate(String(headers.date)) || Date.now())
  return wait > 0 ? wait : undefined
}

/** One of HTTP's three forms ends in the year and names no zone, but is in GMT like the others. */
const parseDate = (text: string) => Date.parse(text.trim().replace(/:\d\d \d{4}$/, '$& GMT'))
