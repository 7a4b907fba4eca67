import type { HistoryEntry } from '../../protocol/history.ts'
import { routeOf } from './route-of.ts'

/** Such as `guide.pdf`. A router writes its routes from the root, so they may have dots. */
const FILE = /^[^/#?][^#?]*\.\w+([#?]|$)/

/**
 * While a link to a route is being used, makes it count from the current route, and lead to the
 * host's address if it opens in a new window. The browser reads a link after the event's listeners.
 */
export function redirectLinks(
  entry: () => HistoryEntry,
  resolveFrom: (from?: string) => void,
  openOnHost: (route: string) => void,
): void {
  function onUse(event: MouseEvent): void {
    const link = (event.composedPath() as HTMLAnchorElement[]).find(
      ({ host }) => host === location.host,
    )
    const written = link?.getAttribute('href') ?? ''
    if (!link || FILE.test(written) || link.matches('[download],[rel~=external]')) return
    if (written[0] !== '/') resolveFrom(location.href)
    setTimeout(resolveFrom)

    const { address, isPartial } = entry()
    const route = routeOf(link)
    const isMenu = event.type === 'contextmenu'
    const opens =
      event.button < 2 &&
      (event.button || event.ctrlKey || event.metaKey || event.shiftKey || link.target === '_blank')
    if (!address || !(opens || isMenu)) return
    if (isPartial && !isMenu) {
      event.preventDefault()
      openOnHost(route)
    } else {
      link.href = appendRoute(address, route)
      setTimeout(() => link.setAttribute('href', written))
    }
  }
  for (const type of ['click', 'auxclick', 'contextmenu'] as const)
    addEventListener(type, onUse, true)
}

/** In a query or a fragment, a route is the value of a parameter. */
function appendRoute(address: string, route: string): string {
  if (route === '/') return address
  return address + (/[?#]/.test(address) ? route.replace(/[^/]+/g, encodeURIComponent) : route)
}
