/** Callers see these, so none names a path or a host. */
const SUMMARIES = {
  busy: 'The database is busy.',
  full: 'The database has run out of space.',
  'read-only': 'The database takes no writes just now.',
  unreachable: 'The database cannot be reached.',
  failing: 'The database is failing.',
}

export type FaultKind = keyof typeof SUMMARIES

/**
 * A transient database failure, after which the same request may succeed. Its message is for the
 * operator. It is not an `OrielError`, so that no code blames the request for it.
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

/** Finds a fault that a library has wrapped. The OAuth library uses `inner` instead of `cause`. */
export function faultBehind(error: unknown): DatabaseFault | undefined {
  if (error instanceof DatabaseFault) return error
  if (!(error instanceof Error)) return undefined
  return faultBehind('inner' in error ? error.inner : error.cause)
}
