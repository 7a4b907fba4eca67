const PENPAL_CODES: Record<string, string> = {
  CONNECTION_DESTROYED: 'disconnected',
  CONNECTION_TIMEOUT: 'timeout',
  TRANSMISSION_FAILED: 'invalid-argument',
}

/** The error with which every call of the SDK rejects. */
export interface BridgeError extends Error {
  /** The cause, such as `permission-denied` or `disconnected`. docs/bridge.md lists the codes. */
  code: string
}

export function bridgeError(code: string, message: string): BridgeError {
  return Object.assign(new Error(message), { name: 'OrielError', code })
}

/** Rethrows any error as a `BridgeError`, and translates penpal's codes into the bridge's. */
export function rethrow({ code = 'internal', message }: Error & { code?: string }): never {
  throw bridgeError(PENPAL_CODES[code] ?? code, message)
}
