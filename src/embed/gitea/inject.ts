import overlayRules from '../../host/styles/overlays.css?inline'
import { element } from '../../host/ui/dom.ts'
import { Toaster } from '../../host/ui/toaster.ts'
import { createInjector } from '../../host/user-apps/injector.ts'
import { GITEA_MARK } from '../../model/gitea.ts'
import type { UserApp } from '../../model/page.ts'
import { attachIsolatedRoot, sheetOf } from '../styles.ts'
import { page } from './page.ts'

/** Each of Gitea's pages is a new document, and would report the same failure again. */
function isFirstTime(message: string): boolean {
  const key = `${GITEA_MARK} ${message}`
  try {
    if (sessionStorage.getItem(key)) return false
    sessionStorage.setItem(key, 'shown')
  } catch {
    // A browser that denies storage is told on every page.
  }
  return true
}

export function inject(userApps: UserApp[]): void {
  const overlays = document.documentElement.appendChild(element('div'))
  const toaster = new Toaster(attachIsolatedRoot(overlays))
  overlays.shadowRoot?.adoptedStyleSheets.push(sheetOf(overlayRules))
  const injector = createInjector((toast) => {
    if (!isFirstTime(toast.message)) return
    toaster.show({ ...toast, message: `${toast.message} Turn it off at ${page.oriel}/-/settings.` })
  })
  injector.sync(userApps)
  injector.pageShown()
}
