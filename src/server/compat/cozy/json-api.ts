import { STATUS_CODES } from 'node:http'
import type { Context } from 'hono'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { type ErrorCode, OrielError } from '../../../model/error.ts'
import { describeFailure, unavailable } from '../../core/problem.ts'
import { faultBehind } from '../../store/fault.ts'

/** The errors for which Cozy's HTTP status differs from Oriel's. */
const STATUSES: Partial<Record<ErrorCode, ContentfulStatusCode>> = {
  'invalid-argument': 422,
  'invalid-descriptor': 400,
  'invalid-archive': 400,
  unreachable: 404,
}

export const sendDocument = (c: Context, document: object, status: ContentfulStatusCode = 200) =>
  c.json(document, status, { 'content-type': 'application/vnd.api+json' })

export function errorDocument(error: Error, c: Context): Response {
  // An unexpected error is already logged. Replacing it keeps `describeFailure` from logging again.
  const fault = faultBehind(error)
  const unexpected = fault ? unavailable(fault) : new OrielError('internal', 'The server failed.')
  const known = error instanceof OrielError ? error : unexpected
  const { code, message, details, status: own } = describeFailure(known, c)
  return sendError(c, STATUSES[code] ?? own, { code, detail: message, meta: details })
}

export function sendError(c: Context, status: ContentfulStatusCode, fields: object): Response {
  const error = { status: String(status), title: STATUS_CODES[status], ...fields }
  return sendDocument(c, { errors: [error] }, status)
}
