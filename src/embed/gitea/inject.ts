import overlayRules from '../../host/styles/overlays.css?inline'
import { element } from '../../host/ui/dom.ts'
import { Toaster } from '../../host/ui/toaster.ts'
import { createInjector } from '../../host/user-apps/injector.ts'
import type { UserApp } from '../../model/page.ts'
import { attachIsolatedRoot, sheetOf } from '../styles.ts'

export function inject(userApps: UserApp[]): void {
  const overlays = document.documentElement.appendChild(element('div'))
  const toaster = new Toaster(attachIsolatedRoot(overlays))
  overlays.shadowRoot?.adoptedStyleSheets.push(sheetOf(overlayRules))
  const injector = createInjector((toast) => toaster.show(toast))
  injector.sync(userApps)
  injector.pageShown()
}
