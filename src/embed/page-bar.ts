import { OrielError } from '../model/error.ts'
import { LINK_ATTRIBUTE } from './deep-link.ts'
import { createHiding } from './hiding.ts'
import type { ResourceElement } from './resource-element.ts'

/** Is on the product's own link while it has lent its active class to an app's. */
const LENT_ATTRIBUTE = 'data-oriel-was-active'

/**
 * The product's own tab bar, and the content that is hidden while an app's tab is open. A framework
 * may replace or clone either at any time, so this keeps no reference to them.
 */
export class PageBar {
  readonly #tabs: ResourceElement
  readonly #hide = createHiding()
  #refused: string | null = null

  constructor(tabs: ResourceElement) {
    this.#tabs = tabs
  }

  /** Puts `links` into the bar, and makes `open` its active one. False if there is no bar. */
  draw(links: HTMLElement[], open: HTMLElement | undefined): boolean {
    const selector = this.#tabs.getAttribute('bar')
    this.#hide(selector && open ? this.#tabs.getAttribute('content') : null)
    const bar = this.#findBar()
    if (!bar) return false

    // Turbo restores a page from a clone, whose copies of the links are dead.
    for (const link of bar.querySelectorAll<HTMLElement>(`[${LINK_ATTRIBUTE}]`)) {
      if (!link.onclick) link.remove()
    }
    const active = this.#tabs.getAttribute('active-class') || 'active'
    for (const own of bar.querySelectorAll(`[${LENT_ATTRIBUTE}],.${CSS.escape(active)}`)) {
      if (own.hasAttribute(LINK_ATTRIBUTE)) continue
      own.toggleAttribute(LENT_ATTRIBUTE, Boolean(open))
      own.classList.toggle(active, !open)
    }
    for (const link of links) {
      link.classList.toggle(active, link === open)
      if (link.parentNode !== bar) bar.append(link)
    }
    return true
  }

  #findBar(): Element | null {
    const selector = this.#tabs.getAttribute('bar')
    try {
      return selector ? document.querySelector(selector) : null
    } catch {
      const message = `The attribute "bar" must be a CSS selector, and "${selector}" is not.`
      if (selector !== this.#refused) this.#tabs.report(new OrielError('invalid-argument', message))
      this.#refused = selector
      return null
    }
  }
}
