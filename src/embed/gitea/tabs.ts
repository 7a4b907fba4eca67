import type { Credentials } from '../../api/embed-token.ts'
import { element } from '../../host/ui/dom.ts'
import { LINK_ATTRIBUTE, OPENS_ELSEWHERE_ATTRIBUTE } from '../deep-link.ts'
import { orielElement } from './elements.ts'
import { menuItem } from './menu.ts'
import { page } from './page.ts'

/**
 * Puts `<oriel-tabs>` on the stage, and calls `onChange` with a menu item for each tab. The element
 * draws its links into a hidden bar, because Gitea's moves its items about as the window changes.
 * Tabs open on the resource's first page, so that each has one address. Elsewhere they link to it.
 */
export function addTabs(
  stage: HTMLElement,
  credentials: Credentials | undefined,
  opensHere: boolean,
  onChange: (items: HTMLElement[]) => void,
): void {
  const bar = element('div', { id: 'oriel-bar', hidden: '' })
  const items = new WeakMap<HTMLAnchorElement, HTMLAnchorElement>()

  function itemFor(link: HTMLAnchorElement): HTMLElement {
    const label = link.textContent ?? ''
    const earlier = items.get(link)
    // An item that stays keeps the keyboard's focus.
    const item = earlier?.textContent === label ? earlier : menuItem(label, 'apps', '')
    items.set(link, item)
    const tab = link.search.split(/[?&]/).find((pair) => pair.startsWith('oriel='))
    item.href = opensHere ? link.href : `${page.home}?${tab}`
    item.ariaCurrent = link.ariaCurrent
    item.classList.toggle('active', link.ariaCurrent !== null)
    if (opensHere) {
      item.setAttribute(LINK_ATTRIBUTE, '')
      item.onclick = link.onclick
      item.onpointerenter = item.onfocus = link.onfocus
    }
    return item
  }

  // The element redraws at every change to the page, so an answer to each redraw would never end.
  let drawn = ''
  function follow(): void {
    if (bar.innerHTML === drawn) return
    drawn = bar.innerHTML
    onChange([...bar.querySelectorAll('a')].map(itemFor))
  }
  new MutationObserver(follow).observe(bar, { subtree: true, childList: true, attributes: true })

  const attributes = { bar: `#${bar.id}`, content: `#${stage.id} ~ *` }
  const tabs = orielElement('tabs', credentials, attributes)
  tabs.toggleAttribute(OPENS_ELSEWHERE_ATTRIBUTE, !opensHere)
  stage.append(bar, tabs)
}
