import { guardHistory } from '../host/page/guard-history.ts'
import { productRouter, shownAddress } from './address.ts'
import { LINK_ATTRIBUTE, pageOf } from './deep-link.ts'
import { embeddings } from './embedding.ts'

/** A fragment that is only an anchor. One that starts with `#/` or `#!` belongs to a router. */
const ANCHOR = /#(?![/!]).*$/

export const hasDrafts = () => [...embeddings].some(({ host }) => host.hasUnsavedChanges())

export const losesChanges = (to: string) => hasDrafts() && placeOf(to) !== placeOf(shownAddress())

/** A router that writes the tabs' routes has to keep the elements while only the query changes. */
const placeOf = (href: string) =>
  productRouter.writesRoutes ? new URL(href).pathname : pageOf(href).replace(ANCHOR, '')

/** Cancels what `event` announces, and calls `repeat` if the viewer agrees to lose the drafts. */
export function askBefore(event: Event, repeat: () => void): void {
  event.preventDefault()
  event.stopImmediatePropagation()
  void confirmLeaving().then((agrees) => agrees && repeat())
}

/**
 * Asks before a product's router takes the elements away with their drafts. The page does not
 * unload then, so the browser asks nothing, and an element learns of its removal too late.
 */
export function guardLeaving(): void {
  addEventListener('click', onClick, true)
  // A router that began to listen first acts on Back before it can be undone, so Back is cancelled.
  // Browsers allow that once after each click or key, and `guardHistory` is left with the rest.
  window.navigation?.addEventListener('navigate', (event) => {
    const { key, url } = event.destination
    if (event.navigationType === 'traverse' && event.cancelable && losesChanges(url))
      askBefore(event, () => navigation.traverseTo(key))
  })
  guardHistory({ shown: shownAddress, losesChanges, confirmLeaving })
}

export const opensElsewhere = (click: MouseEvent) =>
  click.ctrlKey || click.metaKey || click.shiftKey || click.altKey

function onClick(event: MouseEvent): void {
  const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement)
  if (!link || !hasDrafts() || opensElsewhere(event) || link.origin !== location.origin) return
  if (link.matches(`[${LINK_ATTRIBUTE}],[download],[target]:not([target=_self])`)) return
  const mayRedraw = !productRouter.writesRoutes && !link.href.includes('#')
  if (mayRedraw || losesChanges(link.href)) askBefore(event, () => link.click())
}

async function confirmLeaving(): Promise<boolean> {
  for (const { host } of embeddings) {
    if (!(await host.confirmLeaving())) return false
  }
  return true
}
