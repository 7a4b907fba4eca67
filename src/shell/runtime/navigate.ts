import type { Host } from '../../host/index.ts'
import { parseAddress } from '../../model/address.ts'
import { resourceName } from '../../model/target.ts'

type Navigate = (
  to: string,
  options?: { replace?: boolean; keepScroll?: boolean },
) => Promise<boolean>

/**
 * The one writer of history, for links and apps alike. Leaving a resource ends its frames, so that
 * waits for the visitor's word while an app has unsaved changes. The router hears of each write.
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

  // Back cannot be cancelled, only undone before the router learns of it.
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
