/** The error with which every call of the SDK rejects. */
export interface BridgeError extends Error {
  /** The cause, such as `permission-denied` or `disconnected`. docs/bridge.md lists the codes. */
  code: string
}

export function bridgeError(code: string, message: string): BridgeError {
  return Object.assign(new Error(message), { name: 'OrielError', code })
}
