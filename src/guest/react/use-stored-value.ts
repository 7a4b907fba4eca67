import { useCallback, useMemo, useSyncExternalStore } from 'react'
import type { Json, JsonInput } from '../../protocol/json.ts'
import type { StorageOptions } from '../../protocol/methods.ts'
import type { BridgeError } from '../errors.ts'
import { LOADING, liveEntry } from './live-entry.ts'

/** As a parameter's type, `JsonInput` would make a fallback of `0` mean that only 0 can be stored. */
type IsJson<Value> = [Value] extends [JsonInput<Value>] ? true : false

export interface StoredValue<Value> {
  /** What is stored, or the fallback. An edit shows at once, and is undone if it cannot be saved. */
  value: Value
  /**
   * Stores a value. Null deletes it. A function gets the current value, and runs again if someone
   * else wrote first, so it must be pure. A failure sets `error`, and rejects for those who await it.
   */
  set(next: Value | null | ((current: Value) => Value | null)): Promise<void>
  /** Reads the value again, such as after an error or this frame's own `host.storage.set`. */
  reload(): Promise<void>
  /** True until the first read ends, and during server rendering. */
  isLoading: boolean
  /** True while an edit has not reached the host. */
  isSaving: boolean
  /** Why the last read or write failed. */
  error?: BridgeError
}

/**
 * Gives an entry of `host.storage`, and follows the changes that other frames and viewers make.
 *
 * @example
 * ```tsx
 * const votes = useStoredValue('votes', 0)
 * return <button onClick={() => votes.set((count) => count + 1)}>{votes.value} votes</button>
 * ```
 */
export function useStoredValue<Value = Json>(
  key: string,
  fallback?: null,
  options?: StorageOptions,
): StoredValue<Value | null>
export function useStoredValue<Value>(
  key: string,
  fallback: IsJson<Value> extends true ? Value : never,
  options?: StorageOptions,
): StoredValue<Value>
// In a generic hook of the app's own, the condition above stays open.
export function useStoredValue<Value extends Json>(
  key: string,
  fallback: Value,
  options?: StorageOptions,
): StoredValue<Value>
export function useStoredValue(
  key: string,
  fallback: Json = null,
  { scope = 'shared' }: StorageOptions = {},
): StoredValue<Json> {
  // A literal such as `[]` is a new object in every render, and would set off effects without end.
  const fallbackText = JSON.stringify(fallback)
  const stableFallback: Json = useMemo(() => JSON.parse(fallbackText), [fallbackText])

  const state = useSyncExternalStore(
    useCallback((listener) => liveEntry(key, scope).subscribe(listener), [key, scope]),
    () => liveEntry(key, scope).state,
    () => LOADING,
  )
  const set: StoredValue<Json>['set'] = useCallback(
    (next) =>
      liveEntry(key, scope).edit((current) =>
        typeof next === 'function' ? next(current ?? stableFallback) : next,
      ),
    [key, scope, stableFallback],
  )
  const reload = useCallback(() => liveEntry(key, scope).reload(), [key, scope])
  return { ...state, value: state.value ?? stableFallback, set, reload }
}
