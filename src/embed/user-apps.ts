import type { Send } from '../api/http.ts'
import { createPageClient } from '../api/page-client.ts'
import type { BasicHost } from '../host/host.ts'
import { createInjector, type Injector } from '../host/user-apps/injector.ts'
import { asksForSafeMode } from '../model/user-assets.ts'
import { onAddressChange } from './address.ts'

/** A document has one injector, however many elements have the `user-apps` attribute. */
let injector: Injector | undefined
/** The injector outlives the elements, so it uses whichever host spoke last. */
let toast: BasicHost['toast']

// A router writes the address first, and scripts are told once it has drawn the page. They do not
// run again if it replaces `<body>`, so they redraw on `oriel:page`.
onAddressChange(() => requestAnimationFrame(() => injector?.pageShown()))

export async function syncUserApps(
  send: Send,
  host: BasicHost,
  nonce: string | undefined,
): Promise<void> {
  if (asksForSafeMode(location)) return
  const { userApps } = await createPageClient(send).userApps()
  toast = host.toast
  injector ??= createInjector((message) => toast(message), nonce)
  injector.sync(userApps)
  injector.pageShown()
}
