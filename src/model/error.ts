export const ERROR_CODES = [
  'invalid-argument',
  'invalid-descriptor',
  'invalid-archive',
  'unauthenticated',
  'token-expired',
  'forbidden',
  'permission-denied',
  'not-found',
  'conflict',
  'not-installable',
  'not-configured',
  'too-large',
  'quota-exceeded',
  'rate-limited',
  'unreachable',
  'address-refused',
  'unavailable',
  'unknown-method',
  'unsupported',
  'hidden',
  'cancelled',
  'internal',
] as const
export type ErrorCode = (typeof ERROR_CODES)[number]

/** The one error class. Programs branch on `code`; `message` is a sentence for a person. */
export class OrielError extends Error {
  override readonly name = 'OrielError'
  readonly code: ErrorCode
  /** Further facts that travel with the error, such as a descriptor's diagnostics. */
  readonly details: Record<string, unknown>

  /** `options.cause` is for logs and debuggers. Unlike `details`, it is never sent to a client. */
  constructor(
    code: ErrorCode,
    message: string,
    details: Record<string, unknown> = {},
    options?: ErrorOptions,
  ) {
    super(message, options)
    this.code = code
    this.details = details
  }
}

const PASSING: string[] = ['unavailable', 'internal', 'rate-limited'] satisfies ErrorCode[]

/** Whether the same call may well succeed later. Only the registry's own "no" is a refusal. */
export function isPassing(error: unknown): boolean {
  // The embed's scripts each have their own copy of the class, so `instanceof` would not do.
  const { name, code } = Object(error)
  return name !== 'OrielError' || PASSING.includes(code)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** Handles the failure of a request, or of a download of code. */
export function throwUnavailable(cause: unknown): never {
  throw new OrielError('unavailable', 'The server cannot be reached.', {}, { cause })
}
