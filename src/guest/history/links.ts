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
    const path = event.composedPath() as HTMLAnchorElement[]
    const link = path.find((node) => node.host === location.host)
    if (!link || link.matches('[download],[rel~=external]')) return
    const written = link.getAttribute('href') as string
    if (FILE.test(written)) return
    // With the pinned base, `#top` and `?page=2` would leave the route.
    if (written[0] !== '/') resolveFrom(location.href)
    setTimeout(resolveFrom)
    // A link that serves as a button is cancelled first, and may then load the page's files.
    event.preventDefault = () => {
      resolveFrom()
      Event.prototype.preventDefault.call(event)
    }

    const { address, isPartial } = entry()
    const route = routeOf(link)
    const isMenu = event.type === 'contextmenu' || event.button > 1
    const opens =
      event.button || event.ctrlKey || event.metaKey || event.shiftKey || link.target === '_blank'
    if (!address || (!isMenu && !opens)) return
    if (!isMenu && isPartial) {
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
