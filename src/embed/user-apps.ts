import type { Send } from '../api/http.ts'
import { createPageClient } from '../api/page-client.ts'
import type { Host } from '../host/index.ts'
import { createInjector, type Injector } from '../host/user-apps/injector.ts'

/** A document has one injector, however many elements have the `user-apps` attribute. */
let injector: Injector | undefined

export async function syncUserApps(
  send: Send,
  host: Host,
  nonce: string | undefined,
): Promise<void> {
  if (new URLSearchParams(location.search).get('safe') === '1') return
  const { userApps } = await createPageClient(send).userApps()
  injector ??= createInjector(host.toast, nonce)
  injector.sync(userApps)
  injector.pageShown()
}
