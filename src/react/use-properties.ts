import { type RefObject, useEffect, useLayoutEffect, useRef } from 'react'
import type { Credentials, ProductMethods } from '../host/index.ts'
import type { TabsProps } from './props.ts'

/** One of the embed's elements. It has its functions only once the embed's script has run. */
export interface EmbedElement extends HTMLElement, Credentials {
  context?: unknown
  methods?: ProductMethods
  emit?(name: string, data?: unknown): void
  confirmLeaving?(): Promise<boolean>
}

const HANDLERS = {
  'oriel-error': 'onError',
  'oriel-navigate': 'onNavigate',
  'oriel-route': 'onRoute',
} as const

/**
 * An element reads its state in a microtask after an attribute changes, and only a layout effect
 * comes before that. React 18 warns of one on the server.
 */
const useCommitEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect

/** Gives an element what attributes cannot carry, and sets each property only if it has changed. */
export function useProperties(ref: RefObject<EmbedElement | null>, props: TabsProps): void {
  const { kind, resource, repo, profile, token, renewToken, context, methods = {} } = props
  const latest = useRef(props)
  useCommitEffect(() => {
    latest.current = props
  })

  // A renewed token lasts until the prop changes, or the resource that the token names.
  useChange(ref, [token, kind, resource, repo, profile], (element) => {
    element.token = token ?? null
  })
  useChange(ref, Boolean(renewToken), (element) => {
    element.renewToken = renewToken && (() => (latest.current.renewToken ?? renewToken)())
  })
  useChange(ref, context, (element) => {
    element.context = context
  })
  const names = Object.keys(methods).filter((name) => methods[name])
  useChange(ref, props.methods && names, (element) => {
    const entries = names.map((name): [string, ProductMethods[string]] => [
      name,
      (...args) => latest.current.methods?.[name]?.(...args),
    ])
    element.methods = props.methods && Object.fromEntries(entries)
  })

  useCommitEffect(() => {
    const mounted = new AbortController()
    for (const [type, handler] of Object.entries(HANDLERS)) {
      const listener = (event: Event) => latest.current[handler]?.(event as CustomEvent)
      ref.current?.addEventListener(type, listener, { signal: mounted.signal })
    }
    return () => mounted.abort()
  }, [ref])
}

/**
 * Calls `apply` when `value` has changed as JSON. A list of dependencies would not do, since React
 * runs effects again in StrictMode, and when Suspense shows a component again.
 */
function useChange(
  ref: RefObject<EmbedElement | null>,
  value: unknown,
  apply: (element: EmbedElement) => void,
): void {
  const applied = useRef<unknown>(undefined)
  useCommitEffect(() => {
    const next = comparable(value)
    if (!ref.current || next === applied.current) return
    applied.current = next
    apply(ref.current)
  })
}

function comparable(value: unknown): unknown {
  try {
    return JSON.stringify(value)
  } catch {
    // The element reports a context that is not JSON.
    return value
  }
}
