export const FAULT_KINDS = [
  'unreachable',
  'http-error',
  'framing-forbidden',
  'redirected',
  'no-answer',
  'wrong-protocol',
  'cannot-start',
  'unavailable',
] as const

/** Why a frame is blank. */
export interface Fault {
  kind: (typeof FAULT_KINDS)[number]
  /** A sentence with the specifics: the status, the header or the origins. */
  detail: string
}

export function redirectFault(expectedOrigin: string, actualOrigin: string): Fault {
  const actual = actualOrigin === 'null' ? 'an opaque origin, as in a sandbox' : actualOrigin
  return {
    kind: 'redirected',
    detail: `It is registered at ${expectedOrigin}, but the page is at ${actual}.`,
  }
}
