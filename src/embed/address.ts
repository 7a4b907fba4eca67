import { pageOf } from './deep-link.ts'

/** Marks the history entries that an element wrote, which the product's router has never seen. */
const MARK = 'oriel'

const ROUTE = /^#[/!]/

const changes = new EventTarget()
const readEntry = () => ({ href: location.href, isMarked: Boolean(history.state?.[MARK]) })
let shown = readEntry()

/** What is known of the product's router, from whether it has cancelled an `oriel-route`. */
export const productRouter = { writesRoutes: false }

/** The address that the elements show. During Back or Forward, it is where the move began. */
export const shownAddress = () => shown.href

/** Calls `listener` when the page's address has changed, whoever changed it. */
export function onAddressChange(listener: () => void, signal?: AbortSignal): void {
  changes.addEventListener('change', listener, { signal })
}

/** Writes an entry. It gets the product's own state, which its router needs in order to return. */
export function writeHistory(href: string, replace: boolean): void {
  const { state } = history
  const marked = typeof state === 'object' ? { ...state, [MARK]: true } : state
  history[replace ? 'replaceState' : 'pushState'](marked, '', href)
  check()
}

export function watchAddress(): void {
  function onPopState(event: Event): void {
    // A router that did not see this step being taken must not see it undone. Turbo would draw the
    // page anew, which ends every frame.
    const isOurs = shown.isMarked || readEntry().isMarked
    if (isOurs && pageOf(shown.href) === pageOf(location.href)) event.stopImmediatePropagation()
    check()
  }
  addEventListener('popstate', onPopState, true)

  const navigation: Navigation | undefined = window.navigation
  // Back and Forward are left to `popstate`, since the guard of drafts may still undo them.
  navigation?.addEventListener(
    'currententrychange',
    ({ navigationType }) => navigationType === 'traverse' || check(),
  )
  // Older browsers do not announce `pushState`, but a router changes the page along with it.
  if (!navigation) new MutationObserver(check).observe(document, { childList: true, subtree: true })
}

function check(): void {
  const previous = shown
  // A hash router's links leave the query as it is, so the tab would stay open on its next page.
  const { search, hash } = new URL(previous.href)
  const isHashRoute =
    search === location.search && hash !== location.hash && ROUTE.test(location.hash)
  const page = pageOf(location.href)
  if (isHashRoute && !readEntry().isMarked && page !== location.href)
    history.replaceState(history.state, '', page)

  shown = readEntry()
  if (shown.href !== previous.href) changes.dispatchEvent(new Event('change'))
}
