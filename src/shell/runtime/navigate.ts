import type { Host } from '../../host/index.ts'
import { parseAddress } from '../../model/address.ts'
import { resourceName } from '../../model/target.ts'

type Navigate = (
  to: string,
  options?: { replace?: boolean; keepScroll?: boolean },
) => Promise<boolean>

/**
 * Creates the only function that writes to the history, for the shell's links and for apps. Leaving
 * a resource destroys its frames, so it first asks the viewer if an app has unsaved changes. The
 * router notices each write by itself.
 */
export function createNavigate(host: () => Host): Navigate {
  let shown = location.href
  let isConfirmed = false
  const resourceAt = (href: string) => {
    const { resource } = parseAddress(new URL(href, shown))
    return resource && resourceName(resource)
  }
  const losesChanges = (to: string) =>
    host().hasUnsavedChanges() && resourceAt(to) !== resourceAt(shown)

  // The Back button cannot be cancelled. So this hides the event from the router, restores the URL,
  // and goes back again if the viewer confirms.
  addEventListener('popstate', async (event) => {
    if (isConfirmed || !losesChanges(location.href)) {
      isConfirmed = false
      shown = location.href
      return
    }
    event.stopImmediatePropagation()
    history.pushState(null, '', shown)
    isConfirmed = await host().confirmLeaving()
    if (isConfirmed) history.back()
  })

  return async (to, { replace, keepScroll } = {}) => {
    if (losesChanges(to) && !(await host().confirmLeaving())) return false
    history[replace ? 'replaceState' : 'pushState'](null, '', to)
    shown = location.href
    if (!replace && !keepScroll) scrollTo(0, 0)
    return true
  }
}
