/** Each is told to the caller, so none names a path or a host. */
const SUMMARIES = {
  busy: 'The database is busy.',
  full: 'The database has run out of space.',
  'read-only': 'The database takes no writes just now.',
  unreachable: 'The database cannot be reached.',
  failing: 'The database is failing.',
}

export type FaultKind = keyof typeof SUMMARIES

/**
 * The database cannot serve for now, and the same request may work later. It is no `OrielError`,
 * so that nothing takes it for a verdict on a request. Its message is for the operator.
 */
export class DatabaseFault extends Error {
  override readonly name = 'DatabaseFault'
  readonly kind: FaultKind
  readonly summary: string

  constructor(kind: FaultKind, message: string, cause?: unknown) {
    super(message, { cause })
    this.kind = kind
    this.summary = SUMMARIES[kind]
  }
}

/** The fault behind an error that a library may have wrapped. The OAuth server's is `inner`. */
export function faultBehind(error: unknown): DatabaseFault | undefined {
  if (error instanceof DatabaseFault) return error
  if (!(error instanceof Error)) return undefined
  return faultBehind('inner' in error ? error.inner : error.cause)
}
