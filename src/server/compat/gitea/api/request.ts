import { text } from 'node:stream/consumers'
import type { z } from 'zod'
import { messageOf, OrielError } from '../../../../model/error.ts'
import { log } from '../../../lib/log.ts'
import type { Outbound, OutboundCall } from '../../../lib/outbound/client.ts'

const MAX_ANSWER_BYTES = 32 * 1024 * 1024

export interface GiteaAnswer {
  status: number
  json: unknown
  /** The length of the whole list, if this is a page of one. */
  total: number
}

export interface GiteaCall extends Pick<OutboundCall, 'method' | 'headers'> {
  json?: object
}

/** Gitea did not say yes or no. Anyone may read the message, so the cause is in `reason`. */
export class GiteaFault extends OrielError {
  readonly reason: string

  constructor(reason: string) {
    super('unavailable', 'Gitea is not answering as it should. Try again shortly.')
    this.reason = reason
  }
}

export const reasonFor = (error: unknown) =>
  error instanceof GiteaFault ? error.reason : messageOf(error)

/** What the operator is told of a fault. */
export const adviceFor = ({ reason }: GiteaFault) => `${reason} "oriel gitea check" may say more.`

/** Logs a fault's cause, and throws it on. */
export function logFault(error: unknown): never {
  if (error instanceof GiteaFault) log.warn(adviceFor(error))
  throw error
}

/** Calls Gitea, which always answers in JSON. Any other answer is a proxy's, even a 404. */
export async function callGitea(
  outbound: Outbound,
  url: string,
  { method, headers, json }: GiteaCall = {},
): Promise<GiteaAnswer> {
  const call: OutboundCall = {
    method,
    headers: { ...headers, ...(json && { 'content-type': 'application/json' }) },
    body: json && JSON.stringify(json),
    maxBytes: MAX_ANSWER_BYTES,
  }
  return outbound
    .call(url, call, async ({ status, headers, body }) => {
      if (status === 204) return { status, json: null, total: 0 }
      if (!String(headers['content-type']).includes('json'))
        throw new Error(`${url} answered ${status}, and not in JSON as Gitea does.`)
      const total = Number(headers['x-total-count'] ?? 0)
      return { status, json: JSON.parse(await text(body)), total }
    })
    .catch((error) => {
      throw new GiteaFault(messageOf(error))
    })
}

/** The body of a successful answer. `what` names the call in an error. */
export function bodyOf<Body>(shape: z.ZodType<Body>, { status, json }: GiteaAnswer, what: string) {
  const { message = '' } = Object(json)
  if (status >= 300)
    throw new GiteaFault(`Gitea answered ${what} with ${status}: ${String(message).slice(0, 300)}`)
  const parsed = shape.safeParse(json)
  if (parsed.success) return parsed.data
  throw new GiteaFault(`Gitea’s answer to ${what} has a form that Oriel does not know.`)
}
