const PENPAL_CODES: Record<string, string> = {
  CONNECTION_DESTROYED: 'disconnected',
  CONNECTION_TIMEOUT: 'timeout',
  TRANSMISSION_FAILED: 'invalid-argument',
}

export interface BridgeError extends Error {
  code: string
}

export function bridgeError(code: string, message: string): BridgeError {
  return Object.assign(new Error(message), { name: 'OrielError', code })
}

/** Gives the transport's own failures the same shape as the host's. */
export function rethrow({ code = 'internal', message }: Error & { code?: string }): never {
  throw bridgeError(PENPAL_CODES[code] ?? code, message)
}
