import type { Credentials } from '../../api/embed-token.ts'
import { element } from '../../host/ui/dom.ts'
import { orielElement } from './elements.ts'
import { menuItem } from './menu.ts'
import { page } from './page.ts'

const ADDRESS = `${page.home}?tab=apps`
const query = new URLSearchParams(location.search)

/** Gitea cannot be given a new route, so this is the resource's first page with other content. */
export const asksForAppsPage = page.isHome && query.get('tab') === 'apps'

export function appsMenuItem(): HTMLElement {
  const item = menuItem('Apps', 'plug', ADDRESS)
  item.classList.toggle('active', asksForAppsPage)
  return item
}

export function drawAppsPage(stage: HTMLElement, credentials: Credentials): void {
  const isAccount = page.isProfile && query.get('for') === 'repositories'
  const catalog = orielElement('catalog', credentials, isAccount ? { account: '' } : {})
  const noun = page.isProfile ? 'profile' : 'repository'
  const hint = isAccount
    ? 'The apps that are on here run on every repository of this owner.'
    : `Everyone who can see this ${noun} sees the apps that are on.`
  // This shows until the element has loaded its code.
  catalog.append('Waiting for Oriel…')
  const personal = element('a', { href: `${page.oriel}/-/settings` }, 'your settings in Oriel')
  stage.classList.add('oriel-apps-page')
  stage.append(
    ...(page.isProfile ? [drawSwitch(isAccount)] : []),
    element('p', {}, hint, ' Apps for yourself alone are in ', personal, '.'),
    catalog,
  )
}

function drawSwitch(isAccount: boolean): HTMLElement {
  const link = (label: string, href: string, isActive: boolean) =>
    element('a', { href, class: isActive ? 'active item' : 'item' }, label)
  const menu = element('div', { class: 'ui compact small menu small-menu-items' })
  menu.append(
    link('This profile', ADDRESS, !isAccount),
    link('All repositories', `${ADDRESS}&for=repositories`, isAccount),
  )
  return menu
}
