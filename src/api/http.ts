import { ERROR_CODES, OrielError, throwUnavailable } from '../model/error.ts'
import { requireStorable } from '../model/storable.ts'
import type { Problem } from './contract/common.ts'

const DEADLINE_MS = 20_000

export interface RequestOptions {
  query?: Record<string, string | number | boolean | undefined>
  /** A Blob is sent as it is, anything else as JSON. */
  body?: unknown
}

export type Send = <Result = void>(
  method: string,
  path: string,
  call?: RequestOptions,
) => Promise<Result>

export type Fetch = (url: string, init: RequestInit) => Promise<Response>

/** Calls the registry's API at `baseUrl`. Every failure is an OrielError. */
export function createSend(baseUrl = '', request: Fetch = (...call) => fetch(...call)): Send {
  return async (method, path, { query = {}, body } = {}) => {
    const search = new URLSearchParams()
    for (const [name, value] of Object.entries(query)) {
      // URL encoding turns a lone surrogate into U+FFFD, so two storage keys could become one.
      requireStorable(value)
      if (value !== undefined) search.set(name, String(value))
    }
    const isJson = body !== undefined && !(body instanceof Blob)
    const response = await request(`${baseUrl}/api/v1${path}${search.size ? `?${search}` : ''}`, {
      method,
      headers: isJson ? { 'content-type': 'application/json' } : {},
      body: isJson ? JSON.stringify(body) : body,
      signal: AbortSignal.timeout(DEADLINE_MS),
    }).catch(throwUnavailable)
    if (!response.ok) throw await errorFrom(response)
    // The answer may be cut off, or be the sign-in page of a hotel's network.
    return response.status === 204 ? undefined : response.json().catch(throwUnavailable)
  }
}

/** Calls the API on this page's origin, with the viewer's session cookie. */
export const send = createSend()

export async function errorFrom(response: Response): Promise<OrielError> {
  // A proxy in front of the registry may answer with anything, also with JSON that has a code.
  const problem: Partial<Problem> | null = await response.json().catch(() => null)
  const fallback = response.status === 401 ? 'unauthenticated' : 'unavailable'
  return new OrielError(
    ERROR_CODES.find((code) => code === problem?.code) ?? fallback,
    problem?.detail ?? `The server answered with status ${response.status}.`,
    { ...problem, status: response.status },
  )
}
