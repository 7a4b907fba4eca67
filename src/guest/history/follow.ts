import type { HistoryEntry } from '../../protocol/history.ts'
import type { CallHost } from '../channel.ts'
import type { GuestEvents } from '../events.ts'
import { pinBase } from './base.ts'
import { redirectLinks } from './links.ts'
import { routeOf } from './route-of.ts'

/**
 * Makes `location` and `history` those of the tab's route. The frame only ever replaces its one
 * entry, at once, as routers expect. The host then adds the real entry, and keeps its state: see
 * `host/methods/history/tab-history.ts`. `onWrite` is told of each route that the app itself goes to.
 */
export async function followHistory(
  call: CallHost,
  events: GuestEvents,
  onWrite: (route: string) => void,
): Promise<void> {
  const tell = (name: string, ...args: unknown[]) =>
    call(`frameHistory.${name}`, ...args).catch(() => {})
  let entry = await call<HistoryEntry>('frameHistory.start')
  const page = location.href
  const resolveLinks = pinBase()
  // A router may have wrapped this already, in order to hear of changes.
  const replaceState = history.replaceState.bind(history)
  /** The states that the host has refused, as they are not JSON or are too large. */
  const states: Record<number, unknown> = {}

  function write(route: string, state: unknown, replace?: boolean): void {
    const id = Math.random()
    resolveLinks()
    onWrite(route)
    void tell('write', { route, id, moves: entry.moves, replace })
    if (state !== null)
      call('frameHistory.keep', id, state).catch(() => {
        states[id] = state
      })
  }

  function show(next: HistoryEntry, isQuiet?: boolean): void {
    const oldURL = location.href
    entry = next
    replaceState(states[next.id] ?? next.state ?? null, '', location.origin + next.route)
    const newURL = location.href
    if (isQuiet && oldURL === newURL) return
    dispatchEvent(new PopStateEvent('popstate', { state: history.state }))
    if (oldURL !== newURL && oldURL.split('#')[0] === newURL.split('#')[0])
      dispatchEvent(new HashChangeEvent('hashchange', { oldURL, newURL }))
  }

  const writer =
    (replace?: boolean): History['pushState'] =>
    (state, _, url) => {
      replaceState(state, '', new URL(url || location.href, location.href))
      write(routeOf(location), history.state, replace)
    }
  const go = (delta?: number) => (delta ? void tell('go', delta) : location.reload())
  Object.assign(history, {
    pushState: writer(),
    replaceState: writer(true),
    go,
    back: () => go(-1),
    forward: () => go(1),
  })

  // The browser has moved to a fragment by itself.
  addEventListener('popstate', (event) => {
    if (event.isTrusted) write(routeOf(location), event.state, true)
  })
  window.navigation?.addEventListener('navigate', (event) => {
    const { navigationType, hashChange, destination } = event
    if (navigationType === 'reload') {
      // The app's server may have nothing at the route's address.
      event.preventDefault()
      location.replace(page)
    } else if (hashChange && navigationType === 'push') {
      event.preventDefault()
      write(routeOf(new URL(destination.url)), null)
      location.replace(destination.url)
    }
  })
  redirectLinks(
    () => entry,
    resolveLinks,
    (route) => tell('open', route),
  )
  events.on('frameHistory', show)
  // A router that was made before the connection has a state already, and needs to catch up.
  show({ state: history.state, ...entry }, true)
}
