import type { Host } from '../../host/index.ts'
import { guardHistory } from '../../host/page/guard-history.ts'
import { isProtectedPath, parseAddress } from '../../model/address.ts'
import { resourceName } from '../../model/resource.ts'

type Navigate = (
  to: string,
  options?: { replace?: boolean; keepScroll?: boolean },
) => Promise<boolean>

export function hasViewerDraft({ store }: Host): boolean {
  return store.getState().drafts.some(({ type }) => type === 'file-viewer')
}

/**
 * Creates the only function that writes to the history, for the shell's links and for apps. It first
 * asks the viewer if the move would end a frame with unsaved changes. The router notices each write
 * by itself.
 */
export function createNavigate(host: () => Host): Navigate {
  let shown = location.href

  function losesChanges(to: string): boolean {
    if (!host().hasUnsavedChanges()) return false
    // Tabs and panels last as long as their resource, and a file's viewer as long as its page.
    const placeOf = (href: string) => {
      const url = new URL(href, shown)
      const { resource } = parseAddress(url)
      return resource && !hasViewerDraft(host()) ? resourceName(resource) : url.pathname
    }
    return placeOf(to) !== placeOf(shown)
  }

  guardHistory({ shown: () => shown, losesChanges, confirmLeaving: () => host().confirmLeaving() })
  addEventListener('popstate', () => {
    shown = location.href
  })

  return async (to, { replace, keepScroll } = {}) => {
    if (losesChanges(to) && !(await host().confirmLeaving())) return false
    // Only a new document is rid of user apps on the way in, and gets them back on the way out.
    if (isProtectedPath(new URL(to, shown).pathname) !== isProtectedPath(location.pathname)) {
      location[replace ? 'replace' : 'assign'](to)
      return true
    }
    history[replace ? 'replaceState' : 'pushState'](null, '', to)
    shown = location.href
    if (!replace && !keepScroll) scrollTo(0, 0)
    return true
  }
}
