import { element } from '../../host/ui/dom.ts'
import { page } from './page.ts'

/** Gitea's `<overflow-menu>`. It moves the items that do not fit into `tippyItems`. */
interface OverflowMenu extends HTMLElement {
  tippyItems?: HTMLElement[]
  updateItems?(): void
}

const isActive = (item: HTMLElement) => item.matches('.active')

export type Menu = NonNullable<ReturnType<typeof findMenu>>

/** The tab bar of a repository or a profile, if this page has one. */
export function findMenu() {
  const menu = document.querySelector<OverflowMenu>(
    page.isProfile
      ? '.page-content:is(.user, .organization) overflow-menu'
      : '.secondary-nav overflow-menu',
  )
  const items = menu?.querySelector('.overflow-menu-items')
  if (!menu || !items) return undefined
  /** What comes after this, which is Settings, stands at the far end. */
  const spacer = items.querySelector('.item-flex-space')
  const giteasActive = items.querySelector('.active') ?? menu.tippyItems?.find(isActive)
  let added: HTMLElement[] = []

  const replaceAdded = (links: HTMLElement[]) => {
    // Gitea would put its hidden items back after the new ones.
    for (const item of menu.tippyItems?.splice(0) ?? [])
      items.insertBefore(item, item.hasAttribute('data-after-flex-space') ? null : spacer)
    for (const link of added) link.remove()
    for (const link of links) items.insertBefore(link, spacer)
    added = links
  }

  return {
    /** The page's content is all that follows this element. */
    header:
      menu.closest('.secondary-nav, .page-content > .ui.container:has(> overflow-menu)') ?? menu,

    /** Shows these after Gitea's own tabs, in place of the earlier ones. */
    show(links: HTMLElement[]): void {
      // Moving an item takes the keyboard's focus from it.
      if (links.length !== added.length || links.some((link, index) => link !== added[index]))
        replaceAdded(links)
      giteasActive?.classList.toggle('active', !links.some(isActive))
      menu.updateItems?.()
    },
  }
}

/** `icon` names one of Gitea's own. */
export function menuItem(label: string, icon: string, href: string): HTMLAnchorElement {
  const picture = element('span', { class: 'svg oriel-icon' })
  picture.style.maskImage = `url("${page.gitea}/assets/img/svg/octicon-${icon}.svg")`
  const link = element('a', { class: 'item', href })
  // Gitea reserves the width that `data-text` has in bold, so that the bar does not shift.
  link.append(picture, element('span', { 'data-text': label, class: 'resize-for-semibold' }, label))
  return link
}
