import type { Credentials } from '../api/embed-token.ts'
import { watchChanges } from '../api/live.ts'
import type { Resource } from '../model/resource.ts'
import { type RegistryCalls, registryCalls } from './registry-calls.ts'

/** The handle that `connectRegistry` returns. */
export interface Registry extends RegistryCalls {
  /**
   * Calls `onChange` whenever a resource's view may have changed. Pass `host.checkStorage` as
   * `onStorage`, and frames hear of what other pages store. Returns a function that stops.
   */
  watch(
    resource: Resource,
    onChange: () => void,
    onStorage?: (installation: string) => void,
  ): () => void
}

/**
 * Connects another product's page to the Oriel at `url`. A renewed token is written back into
 * `credentials`.
 *
 * @example
 * ```ts
 * const registry = connectRegistry('https://oriel.example.com', { renewToken })
 * const host = createHost({ slots, appearance, driver: registry.driver })
 * ```
 */
export function connectRegistry(url: string, credentials: Credentials = {}): Registry {
  const baseUrl = url.replace(/\/$/, '')
  return {
    ...registryCalls(baseUrl, () => credentials),
    watch: (resource, onChange, onStorage) =>
      watchChanges(baseUrl, resource, onChange, { token: () => credentials.token, onStorage }),
  }
}
