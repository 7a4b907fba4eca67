import type { Send } from '../api/http.ts'
import { createPageClient } from '../api/page-client.ts'
import type { Host } from '../host/index.ts'
import { createInjector, type Injector } from '../host/user-apps/injector.ts'
import { asksForSafeMode } from '../model/user-assets.ts'
import { onAddressChange } from './address.ts'

/** A document has one injector, however many elements have the `user-apps` attribute. */
let injector: Injector | undefined
/** The injector outlives the elements, so it uses whichever host spoke last. */
let toast: Host['toast']

// A router writes the address first, and scripts are told once it has drawn the page.
onAddressChange(() => requestAnimationFrame(() => injector?.pageShown()))

export async function syncUserApps(
  send: Send,
  host: Host,
  nonce: string | undefined,
): Promise<void> {
  if (asksForSafeMode(location)) return
  const { userApps } = await createPageClient(send).userApps()
  toast = host.toast
  injector ??= createInjector((message) => toast(message), nonce)
  injector.sync(userApps)
  injector.pageShown()
}
