import type { HistoryEntry } from '../../protocol/history.ts'
import type { CallHost } from '../channel.ts'
import type { GuestEvents } from '../events.ts'
import { pinBase } from './base.ts'
import { redirectLinks } from './links.ts'
import { routeOf } from './route-of.ts'

const withoutFragment = (url: string) => url.split('#')[0] as string

/**
 * Makes `location` and `history` those of the tab's route. The frame only ever replaces its one
 * entry, at once, as routers expect. The host then adds the real entry, and keeps its state: see
 * `host/methods/history/`. `onRoute` is told of each route, before the app can draw it.
 */
export async function followHistory(
  call: CallHost,
  tell: (name: string, argument: unknown) => void,
  events: GuestEvents,
  onRoute: (route: string) => void,
): Promise<void> {
  // A router that was made before the connection may have moved `location` already.
  const page = (performance.getEntriesByType('navigation')[0] as PerformanceEntry).name
  // A link that no router took has loaded this page, so its address is where the viewer went.
  const activation = window.navigation?.activation
  const wasLinked = activation?.from && activation.navigationType !== 'replace'
  let entry = await call<HistoryEntry>('frameHistory.start', wasLinked ? page : undefined)
  const resolveFrom = pinBase()
  // A router may have wrapped this already, in order to hear of changes.
  const replaceState = history.replaceState.bind(history)
  /** The states that the host has refused, as they are not JSON or are too large. */
  const states: Record<number, unknown> = {}

  function write(route: string, state: unknown, replace?: boolean): void {
    const id = Math.random()
    resolveFrom()
    onRoute(route)
    tell('frameHistory.write', { route, id, moves: entry.moves, replace })
    call('frameHistory.keep', id, state).catch(() => {
      states[id] = state
    })
  }

  function show(next: HistoryEntry, isQuiet?: boolean): void {
    const oldURL = location.href
    const newURL = location.origin + next.route
    entry = next
    replaceState(states[next.id] ?? next.state, '', newURL)
    onRoute(next.route)
    if (isQuiet) return
    // The event takes its `state` from the history.
    dispatchEvent(new PopStateEvent('popstate', history))
    if (oldURL !== newURL && withoutFragment(oldURL) === withoutFragment(newURL))
      dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL }))
  }

  const writer =
    (replace?: boolean): History['pushState'] =>
    (state, _, url) => {
      replaceState(state, '', new URL(url || location.href, location.href))
      write(routeOf(location), history.state, replace)
    }
  history.pushState = writer()
  history.replaceState = writer(true)
  history.go = (delta) => (delta ? tell('frameHistory.go', delta) : location.reload())
  history.back = () => history.go(-1)
  history.forward = () => history.go(1)

  // The browser has moved to a fragment by itself.
  addEventListener('popstate', (event) => {
    if (event.isTrusted) write(routeOf(location), history.state, true)
  })
  window.navigation?.addEventListener('navigate', (event) => {
    if (event.navigationType === 'reload') {
      // The app's server may have nothing at the route's address.
      event.preventDefault()
      location.replace(withoutFragment(page))
    } else if (event.hashChange && event.navigationType === 'push') {
      event.preventDefault()
      write(routeOf(new URL(event.destination.url)), null)
      location.replace(event.destination.url)
    }
  })
  redirectLinks(
    () => entry,
    resolveFrom,
    (route) => tell('frameHistory.open', route),
  )
  events.on('frameHistory', show)
  // A router that was made before the connection has a state already, and needs to catch up.
  entry.state ??= history.state
  show(entry, !history.state)
}
