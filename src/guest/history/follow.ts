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
 * `host/methods/history/`. `onWrite` is told of each route that the app itself goes to.
 */
export async function followHistory(
  call: CallHost,
  tell: (name: string, argument: unknown) => void,
  events: GuestEvents,
  onWrite: (route: string) => void,
): Promise<void> {
  const navigation: Navigation | undefined = window.navigation
  // A router that was made before the connection may have moved `location` already.
  const [{ name: page }] = performance.getEntriesByType('navigation') as [PerformanceEntry]
  // A link that no router took has loaded this page, so its address is where the viewer went.
  const wasLinked =
    navigation?.activation?.from && navigation.activation.navigationType !== 'replace'
  let entry = await call<HistoryEntry>('frameHistory.start', wasLinked ? page : undefined)
  const resolveFrom = pinBase()
  // A router may have wrapped this already, in order to hear of changes.
  const replaceState = history.replaceState.bind(history)
  /** The states that the host has refused, as they are not JSON or are too large. */
  const states: Record<number, unknown> = {}

  function write(route: string, state: unknown, replace?: boolean): void {
    const id = Math.random()
    resolveFrom()
    onWrite(route)
    tell('frameHistory.write', { route, id, moves: entry.moves, replace })
    call('frameHistory.keep', id, state).catch(() => {
      states[id] = state
    })
  }

  function show(next: HistoryEntry, isFirst?: boolean): void {
    const oldURL = location.href
    const newURL = location.origin + next.route
    entry = next
    replaceState(states[next.id] ?? next.state, '', newURL)
    if (isFirst && oldURL === newURL) return
    dispatchEvent(new PopStateEvent('popstate', { state: history.state }))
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
  navigation?.addEventListener('navigate', (event) => {
    const { navigationType, hashChange, destination } = event
    if (navigationType === 'reload') {
      // The app's server may have nothing at the route's address.
      event.preventDefault()
      location.replace(withoutFragment(page))
    } else if (hashChange && navigationType === 'push') {
      event.preventDefault()
      write(routeOf(new URL(destination.url)), null)
      location.replace(destination.url)
    }
  })
  redirectLinks(
    () => entry,
    resolveFrom,
    (route) => tell('frameHistory.open', route),
  )
  events.on('frameHistory', show)
  onWrite(entry.route)
  // A router that was made before the connection has a state already, and needs to catch up.
  show({ ...entry, state: entry.state ?? history.state }, true)
}
