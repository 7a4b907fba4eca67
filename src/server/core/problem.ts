import { STATUS_CODES } from 'node:http'
import type { Context, MiddlewareHandler } from 'hono'
import { HTTPException } from 'hono/http-exception'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { type ErrorCode, OrielError } from '../../model/error.ts'
import { log } from '../lib/log.ts'
import { type DatabaseFault, faultBehind } from '../store/fault.ts'

const STATUSES: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  'invalid-argument': 400,
  unauthenticated: 401,
  'token-expired': 401,
  forbidden: 403,
  'permission-denied': 403,
  'not-found': 404,
  conflict: 409,
  'not-configured': 409,
  'too-large': 413,
  'quota-exceeded': 413,
  'invalid-descriptor': 422,
  'invalid-archive': 422,
  'not-installable': 422,
  'address-refused': 422,
  unreachable: 422,
  'rate-limited': 429,
  unavailable: 503,
}

const RETRY_AFTER_SECONDS = 2

/** Answers any error as `application/problem+json`. */
export function problemResponse(thrown: Error, c: Context): Response {
  const { status, code, message, details } = describeFailure(thrown, c)
  return c.json(
    { type: 'about:blank', title: STATUS_CODES[status], status, detail: message, code, ...details },
    status,
    {
      'content-type': 'application/problem+json',
      ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    },
  )
}

/** What a caller is told about an error. The cause of an unexpected error goes only to the log. */
export function describeFailure(thrown: Error, c?: Context) {
  const { code, message, details } = toOrielError(thrown, c?.get('requestId'))
  const status = thrown instanceof HTTPException ? thrown.status : (STATUSES[code] ?? 500)
  return { status, code, message, details }
}

function toOrielError(thrown: Error, requestId: string | undefined): OrielError {
  if (thrown instanceof OrielError) return thrown
  if (thrown instanceof HTTPException && thrown.status < 500)
    return new OrielError('invalid-argument', thrown.message)
  const fault = faultBehind(thrown)
  log.error({ requestId, err: fault ?? thrown }, 'A request failed.')
  if (fault) return unavailable(fault, requestId)
  return new OrielError('internal', 'The server failed. Its log has the cause.', { requestId })
}

export const unavailable = ({ summary }: DatabaseFault, requestId?: string) =>
  new OrielError('unavailable', `${summary} Try again shortly.`, { requestId })

/** Adds `Retry-After` to every 503, including those of other products' APIs. */
export const adviseRetry: MiddlewareHandler = async (c, next) => {
  await next()
  if (c.res.status === 503 && !c.res.headers.has('retry-after'))
    c.header('retry-after', String(RETRY_AFTER_SECONDS))
}

export function ignoreNotFound(error: unknown): undefined {
  if (error instanceof OrielError && error.code === 'not-found') return undefined
  throw error
}
