import type { Send } from '../api/http.ts'
import type { Host, UserApp } from '../host/index.ts'
import { createInjector, type Injector } from '../host/user-apps/injector.ts'

/** A document has one injector, however many elements have the `user-apps` attribute. */
let injector: Injector | undefined

export async function syncUserApps(
  send: Send,
  host: Host,
  nonce: string | undefined,
): Promise<void> {
  if (new URLSearchParams(location.search).get('safe') === '1') return
  const { userApps } = await send<{ userApps: UserApp[] }>('GET', '/me/assets')
  injector ??= createInjector(host.toast, nonce)
  injector.sync(userApps)
  injector.pageShown()
}
