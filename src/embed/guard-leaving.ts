import type { Host } from '../host/index.ts'
import { guardHistory } from '../host/page/guard-history.ts'
import { shownAddress } from './address.ts'
import { LINK_ATTRIBUTE, pageOf } from './deep-link.ts'

/** A fragment that is only an anchor. One that starts with `#/` or `#!` belongs to a router. */
const ANCHOR = /#(?![/!]).*$/

/**
 * Asks before a product's router takes the elements away with their drafts. The page does not
 * unload then, so the browser asks nothing, and an element learns of its removal too late.
 */
export function guardLeaving(hosts: () => Host[]): void {
  const hasDrafts = () => hosts().some((host) => host.hasUnsavedChanges())
  const leaves = (to: string) =>
    pageOf(to).replace(ANCHOR, '') !== pageOf(shownAddress()).replace(ANCHOR, '')

  async function confirmLeaving(): Promise<boolean> {
    for (const host of hosts()) {
      if (!(await host.confirmLeaving())) return false
    }
    return true
  }
  function askBefore(event: Event, repeat: () => void): void {
    event.preventDefault()
    event.stopImmediatePropagation()
    void confirmLeaving().then((agrees) => agrees && repeat())
  }

  function onClick(event: MouseEvent): void {
    const link = event.composedPath().find((node) => node instanceof HTMLAnchorElement)
    if (!link || !hasDrafts() || opensElsewhere(event) || link.origin !== location.origin) return
    if (link.matches(`[${LINK_ATTRIBUTE}],[download],[target]:not([target=_self])`)) return
    if (leaves(link.href) || !link.href.includes('#')) askBefore(event, () => link.click())
  }
  function onTurboVisit(event: Event): void {
    const { url } = (event as CustomEvent<{ url: string }>).detail
    if (hasDrafts()) askBefore(event, () => Reflect.get(window, 'Turbo').visit(url))
  }
  /** A form inside a Turbo frame redraws that frame without a visit. */
  function onSubmit(event: SubmitEvent): void {
    const form = event.target as HTMLFormElement
    if (hasDrafts() && form.closest('turbo-frame:has(oriel-tabs,oriel-panels)'))
      askBefore(event, () => form.requestSubmit(event.submitter))
  }
  addEventListener('submit', onSubmit, true)
  addEventListener('click', onClick, true)
  addEventListener('turbo:before-visit', onTurboVisit, true)
  guardHistory({
    shown: shownAddress,
    losesChanges: (to) => hasDrafts() && leaves(to),
    confirmLeaving,
  })
}

export const opensElsewhere = (click: MouseEvent) =>
  click.ctrlKey || click.metaKey || click.shiftKey || click.altKey
