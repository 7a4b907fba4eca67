import { useCallback, useSyncExternalStore } from 'react'
import type { ProductTypes } from '../../protocol/product.ts'
import { connect } from '../connect.ts'
import type { BridgeError } from '../errors.ts'
import { UPDATED } from '../events.ts'
import type { ProductHost } from '../host.ts'

/** It has neither member while it connects, and during server rendering. */
export interface Connection<Product extends ProductTypes = ProductTypes> {
  host?: ProductHost<Product>
  /** Why there is no host, such as `not-framed` or `timeout`. */
  error?: BridgeError
}

const CONNECTING: Connection = {}
const listeners = new Set<() => void>()
let connection = CONNECTING

function settle(outcome: Connection): void {
  // A host lasts as long as its document, and only a new outcome is worth a render.
  if (connection.host) return
  if (outcome.error && outcome.error.code === connection.error?.code) return
  connection = outcome
  for (const listener of listeners) listener()
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  connect().then(
    (host) => settle({ host }),
    (error) => settle({ error }),
  )
  return () => listeners.delete(listener)
}

/**
 * Gives the handle of `connect`, or the reason why there is none. To give `connect` options, call it
 * before you render: the hooks share its connection.
 *
 * @example
 * ```tsx
 * const { host, error } = useHost()
 * if (error) return <p role="alert">{error.message}</p>
 * return <button onClick={() => host?.toast({ message: 'Hello' })}>Say hello</button>
 * ```
 */
export function useHost<Product extends ProductTypes = ProductTypes>(): Connection<Product> {
  const { host, error } = useSyncExternalStore(
    subscribe,
    () => connection,
    () => CONNECTING,
  )
  return { host: host as ProductHost<Product> | undefined, error }
}

/** Gives `host.context` once there is a host, and renders again when it changes. */
export function useHostContext<Product extends ProductTypes = ProductTypes>():
  | ProductHost<Product>['context']
  | undefined {
  const { host } = useHost()
  const context = useSyncExternalStore(
    useCallback((listener) => host?.on(UPDATED, listener) ?? (() => {}), [host]),
    () => host?.context,
    () => undefined,
  )
  return context as ProductHost<Product>['context'] | undefined
}
