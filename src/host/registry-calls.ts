import { createBridgeClient } from '../api/bridge-client.ts'
import type { PageView } from '../api/contract/pages.ts'
import { type Credentials, sendWithToken } from '../api/embed-token.ts'
import type { Send } from '../api/http.ts'
import { createPageClient } from '../api/page-client.ts'
import type { PageLocation } from '../model/page.ts'
import type { Resource } from '../model/resource.ts'
import type { Driver } from './frame/driver.ts'
import { setRegistryUrl } from './frame/elements.ts'

/** What a page needs of the registry in order to start its frames and answer their calls. */
export interface RegistryCalls {
  /** Storage, identity and all else that the registry does for apps. Add `setRoute` and `navigate`. */
  driver: Partial<Driver>
  /** Fetches the modules of a resource's page, the viewer's right, and the product's declaration. */
  view(resource: Resource, location?: PageLocation): Promise<PageView>
  /** Calls any route under `/api/v1` that the token is good for. */
  send: Send
}

export function registryCalls(baseUrl: string, credentials: () => Credentials): RegistryCalls {
  const send = sendWithToken(baseUrl, credentials)
  const client = createBridgeClient(send)
  setRegistryUrl(baseUrl)
  return {
    send,
    driver: {
      ...client,
      probe: (caller, query) => client.probe(caller, { ...query, embedder: location.origin }),
    },
    view: createPageClient(send).pageView,
  }
}
