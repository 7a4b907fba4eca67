import { createBridgeClient } from '../api/bridge-client.ts'
import type { PageView } from '../api/contract/pages.ts'
import { type Credentials, sendWithToken } from '../api/embed-token.ts'
import type { Send } from '../api/http.ts'
import { watchChanges } from '../api/live.ts'
import { createPageClient } from '../api/page-client.ts'
import type { PageLocation } from '../model/page.ts'
import type { Resource } from '../model/resource.ts'
import type { Driver } from './frame/driver.ts'
import { setRegistryUrl } from './frame/elements.ts'

/** The handle that `connectRegistry` returns. */
export interface Registry {
  /** Storage, identity and all else that the registry does for apps. Add `setRoute` and `navigate`. */
  driver: Partial<Driver>
  /** Fetches the modules of a resource's page, the viewer's right, and the product's declaration. */
  view(resource: Resource, location?: PageLocation): Promise<PageView>
  /** Calls `onChange` whenever that view may have changed. Returns a function that stops. */
  watch(resource: Resource, onChange: () => void): () => void
  /** Calls any route under `/api/v1` that the token is good for. */
  send: Send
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
export function connectRegistry(
  url: string,
  credentials: Credentials | (() => Credentials) = {},
): Registry {
  const baseUrl = url.replace(/\/$/, '')
  const current = typeof credentials === 'function' ? credentials : () => credentials
  const send = sendWithToken(baseUrl, current)
  const client = createBridgeClient(send)
  setRegistryUrl(baseUrl)
  return {
    send,
    driver: {
      ...client,
      probe: (caller, query) => client.probe(caller, { ...query, embedder: location.origin }),
    },
    view: createPageClient(send).pageView,
    watch: (resource, onChange) => watchChanges(baseUrl, resource, onChange, () => current().token),
  }
}
